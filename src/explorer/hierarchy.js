import * as d3 from 'd3';
import { nameOf } from './names.js';
import { COMMUNITY_COLOURS, communityColour } from './palette.js';

/** @import { CommunityRow } from './graph.js' */
/** @import { Place } from './place.js' */
/**
 * A community stands for its repeats too: it has the same members from its level up to its last level. Only the
 * finest have slots. The middle is the mean of the members' slots.
 * @typedef {CommunityRow & {lastLevel: number, parent: Community | null, children: Community[], middle: number}} Community
 */

/** @param {Community} community */
export function nameOfCommunity({ id, leaders }) {
  return leaders.length ? leaders.slice(0, 2).map(nameOf).join(', ') : `Community ${id}`;
}

/** @param {Community} community */
export function tiesPerMember({ edgeCount, size }) {
  return edgeCount / size;
}

/** @param {Community} community @returns {number[]} */
export function slotsOf({ slots, children }) {
  return children.length ? children.flatMap(slotsOf) : slots;
}

/** @param {Community} community @param {number} level */
export function isAtLevel({ level: first, lastLevel }, level) {
  return first <= level && level <= lastLevel;
}

/**
 * Ids change with the graph, so a link names a community by its fingerprint. Its size and its leader help to find
 * what has become of it.
 * @param {Community} community @returns {Place}
 */
export function atCommunity({ fingerprint, size, leaders }) {
  const community = [fingerprint, size, leaders.at(0)?.id].filter(Boolean).join('~');
  return { tab: 'communities', community, level: '', node: '', with: '', range: '' };
}

/** A result's nested communities. It holds no names but those of the leaders, so it stays small. */
export class Hierarchy {
  /** From the finest level on, without repeats. @type {Community[]} */
  communities = [];
  /** How many there are at each level. @type {number[]} */
  counts = [];
  chosenLevel = 0;
  /** @type {Map<number, Community>} */
  #byId = new Map();
  /** @type {Map<number, Community>} */
  #finestBySlot = new Map();
  /** By level, once they are asked for. @type {Community[][]} */
  #largest = [];

  /** @param {CommunityRow[]} rows from the finest level on */
  constructor(rows) {
    for (const row of rows) {
      const community = this.#byId.get(row.sameAs ?? -1) ?? this.#add(row);
      community.lastLevel = row.level;
      community.parentId = row.parentId;
      this.#byId.set(row.id, community);
      this.counts[row.level] = (this.counts[row.level] ?? 0) + 1;
      this.chosenLevel = row.chosen ? row.level : this.chosenLevel;
    }
    for (const community of this.communities) {
      const parent = (community.parent = this.#byId.get(community.parentId ?? -1) ?? null);
      if (parent) {
        parent.children.push(community);
        parent.middle += (community.middle * community.size) / parent.size;
      }
    }
  }

  /** @param {CommunityRow} row */
  #add(row) {
    /** @type {Community} */
    const community = Object.assign(row, {
      lastLevel: 0,
      parent: null,
      children: [],
      middle: d3.mean(row.slots) ?? 0,
    });
    row.slots.forEach((slot) => this.#finestBySlot.set(slot, community));
    this.communities.push(community);
    return community;
  }

  /** A level's communities, the largest first. @param {number} level */
  largestAt(level) {
    return (this.#largest[level] ??= this.communities
      .filter((one) => isAtLevel(one, level))
      .sort((a, b) => b.size - a.size));
  }

  /** The largest of a level get colours by their rank, so that they differ. @param {Community} community @param {number} level */
  colourOf(community, level) {
    const rank = this.largestAt(level).slice(0, COMMUNITY_COLOURS).indexOf(community);
    return communityColour(rank < 0 ? community.id : rank);
  }

  /** A node's communities from the inside out; none if it has no ties. @param {number} slot */
  around(slot) {
    const chain = [];
    for (let one = this.#finestBySlot.get(slot) ?? null; one; one = one.parent) {
      chain.push(one);
    }
    return chain;
  }

  /**
   * The community that a link names, or else the nearest in size of those that its leader still helps to lead. Older links have an id.
   * @param {string} reference @returns {{community: Community | undefined, isSame: boolean}}
   */
  find(reference) {
    const [first, size, leader] = reference.split('~');
    const same = size
      ? this.communities.find((one) => one.fingerprint === first)
      : this.#byId.get(Number(first));
    const led = () => this.communities.filter(({ leaders }) => leaders.some(({ id }) => id === leader));
    return {
      community: same ?? d3.least(led(), (one) => Math.abs(Math.log(one.size / Number(size)))),
      isSame: Boolean(same),
    };
  }
}
