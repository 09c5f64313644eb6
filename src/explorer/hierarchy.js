import * as d3 from 'd3';
import { counted } from './dom.js';
import { nameOf } from './names.js';
import { communityColour } from './palette.js';

/** @import { Graph } from './graph.js' */
/** @import { Named } from './names.js' */
/**
 * @typedef {{id: number, level: number, size: number, parent: Community | null, children: Community[],
 *   slots: number[], middle: number, colour: string, leaders: Named[]}} Community
 *   only the finest have slots; middle is the mean of the members' slots
 */

/** @param {Community} community */
export function nameOfCommunity({ id, leaders }) {
  return leaders.length ? leaders.slice(0, 2).map(nameOf).join(', ') : `Community ${id}`;
}

/** @param {Community} community */
export function sizeOfCommunity({ size }) {
  return counted(size, 'member');
}

/** @param {Community} community @returns {number[]} */
export function slotsOf({ slots, children }) {
  return children.length ? children.flatMap(slotsOf) : slots;
}

/** A result's nested communities. It holds no names but those of the leaders, so it stays small. */
export class Hierarchy {
  /** @type {Map<number, Community>} */
  byId = new Map();
  /** @type {Map<number, Community>} */
  #finest = new Map();

  /** @param {Graph} graph */
  static async read(graph) {
    return new Hierarchy(...(await Promise.all([graph.hierarchy(), graph.leaders()])));
  }

  /** @param {Awaited<ReturnType<Graph['hierarchy']>>} groups @param {Awaited<ReturnType<Graph['leaders']>>} largest */
  constructor(groups, largest) {
    for (const { ids, slots } of groups) {
      const finest = this.#add(ids, slots);
      finest.slots = slots;
      slots.forEach((slot) => this.#finest.set(slot, finest));
    }
    /** Each level's communities, the finest level first, and within it the largest. */
    this.levels = d3
      .sort(
        d3.groups(this.byId.values(), (one) => one.level),
        ([level]) => level,
      )
      .map(([, level]) => level);
    for (const level of this.levels) {
      level
        .sort((a, b) => b.size - a.size)
        .forEach((one, rank) => {
          one.colour = communityColour(rank);
          one.parent?.children.push(one);
        });
    }
    largest.forEach(({ id, leaders }) => this.byId.get(id)?.leaders.push(...leaders));
    this.chosenLevel = largest.find((one) => one.chosen)?.level ?? 0;
  }

  /** Counts members into a chain of communities, and gives the first. @param {number[]} ids @param {number[]} slots */
  #add(ids, slots) {
    const sum = d3.sum(slots);
    const chain = ids.map((id, level) => {
      const community = this.byId.get(id) ?? {
        id,
        level,
        size: 0,
        parent: null,
        children: [],
        slots: [],
        middle: 0,
        colour: '',
        leaders: [],
      };
      community.middle = (community.middle * community.size + sum) / (community.size + slots.length);
      community.size += slots.length;
      this.byId.set(id, community);
      return community;
    });
    chain.forEach((community, level) => (community.parent = chain[level + 1] ?? null));
    return chain[0];
  }

  /** A node's communities from the inside out; none if it has no ties. @param {number} slot */
  around(slot) {
    const chain = [];
    for (let one = this.#finest.get(slot) ?? null; one; one = one.parent) {
      chain.push(one);
    }
    return chain;
  }
}
