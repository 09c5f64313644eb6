import * as d3 from 'd3';
import { button, counted, detail, element, formatCount, Latest, make, setItems, swatch } from './dom.js';
import { saveCsv } from './download.js';
import { nameOfCommunity, sizeOfCommunity, slotsOf } from './hierarchy.js';
import { linker, nameOf } from './names.js';
import { atCommunity, link } from './place.js';

/** @import { Graph } from './graph.js' */
/** @import { Community, Hierarchy } from './hierarchy.js' */

const CHILDREN_AT_ONCE = 25;
const LISTED_MEMBERS = 150;
export const MOST_SAVED = 100_000;

/** A community's colour, name and size. @param {Community} community @param {boolean} coloured */
export function communityLine(community, coloured) {
  return [
    coloured ? swatch(community.colour) : '',
    link(atCommunity(community.id), nameOfCommunity(community)),
    detail(sizeOfCommunity(community)),
  ];
}

/** The communities as a tree, and the members of one. */
export class TreeView {
  #graph;
  #hierarchy;
  #latest = new Latest();
  #level = -1;
  /** @type {Community | undefined} */
  #chosen;
  /** How many children each open community shows; null stands for the top. @type {Map<Community | null, number>} */
  #shown = new Map();

  /** @param {Graph} graph @param {Hierarchy} hierarchy */
  constructor(graph, hierarchy) {
    this.#graph = graph;
    this.#hierarchy = hierarchy;
    const last = hierarchy.levels.length - 1;
    element('level').replaceChildren(
      ...hierarchy.levels.map((level, i) => {
        const remark =
          i === hierarchy.chosenLevel ? '' : i === 0 ? ', the finest' : i === last ? ', the coarsest' : '';
        return new Option(counted(level.length, 'community', 'communities') + remark, String(i));
      }),
    );
  }

  /** @param {number} level the one that has colours @param {Community | undefined} chosen */
  async show(level, chosen) {
    const isNew = chosen !== this.#chosen;
    if (level !== this.#level || isNew) {
      this.#openDownTo(level, chosen);
    }
    this.#level = level;
    this.#chosen = chosen;
    /** @type {HTMLSelectElement} */ (element('level')).value = String(level);
    this.#draw();
    element('community').hidden = !chosen;
    if (chosen && isNew) {
      await this.#listMembers(chosen);
    }
  }

  /** Opens the way to the largest communities of the level, and to the chosen one. @param {number} level @param {Community | undefined} chosen */
  #openDownTo(level, chosen) {
    this.#shown = new Map([[null, CHILDREN_AT_ONCE]]);
    for (const community of [
      ...(this.#hierarchy.levels[level] ?? []).slice(0, CHILDREN_AT_ONCE),
      ...(chosen ? [chosen] : []),
    ]) {
      for (let parent = community.parent; parent; parent = parent.parent) {
        this.#shown.set(parent, CHILDREN_AT_ONCE);
      }
    }
  }

  /** @param {string} [focus] the id of the button that had the focus */
  #draw(focus) {
    const top = this.#hierarchy.levels.at(-1) ?? [];
    element('tree').replaceChildren(...this.#branches(null, top));
    if (top.length === 0) {
      setItems('tree', [], 'No relationship joins these nodes. Pick another "Type" under "Settings".');
    }
    document.getElementById(focus ?? '')?.focus();
  }

  /** @param {Community | null} parent @param {Community[]} children @returns {HTMLElement[]} */
  #branches(parent, children) {
    const count = this.#shown.get(parent) ?? 0;
    const items = children.slice(0, count).map((child) => this.#branch(child));
    if (children.length > count) {
      const id = `more${parent?.id ?? ''}`;
      const more = button(`Show more of ${formatCount(children.length - count)}`, () => {
        this.#shown.set(parent, count + CHILDREN_AT_ONCE);
        this.#draw(id);
      });
      items.push(make('li', {}, Object.assign(more, { id })));
    }
    return items;
  }

  /** @param {Community} outer */
  #branch(outer) {
    // A community that stays the same over several levels is shown once.
    const same = [outer];
    while (same[0].children.length === 1) {
      same.unshift(same[0].children[0]);
    }
    const inner = same[0];
    const coloured = same.find((one) => one.level === this.#level);
    const isOpen = this.#shown.has(inner);
    const id = `twist${inner.id}`;
    const twist = button(
      isOpen ? '▾' : '▸',
      () => {
        if (!this.#shown.delete(inner)) {
          this.#shown.set(inner, CHILDREN_AT_ONCE);
        }
        this.#draw(id);
      },
      'twist',
    );
    Object.assign(twist, {
      id,
      ariaExpanded: String(isOpen),
      ariaLabel: `Parts of ${nameOfCommunity(inner)}`,
    });
    const item = make(
      'li',
      {},
      inner.children.length ? twist : make('span', { className: 'leaf' }),
      ...communityLine(coloured ?? inner, Boolean(coloured)),
    );
    if (this.#chosen && same.includes(this.#chosen)) {
      item.querySelector('a')?.setAttribute('aria-current', 'true');
    }
    if (isOpen && inner.children.length) {
      item.append(make('ul', {}, ...this.#branches(inner, inner.children)));
    }
    return item;
  }

  /** @param {Community} community */
  async #listMembers(community) {
    const isWanted = this.#latest.begin();
    const part = community.size > LISTED_MEMBERS ? `, of which ${LISTED_MEMBERS} are listed` : '';
    element('communityName').replaceChildren(
      nameOfCommunity(community),
      detail(sizeOfCommunity(community) + part),
    );
    setItems('members', [], 'Reading the members …');
    const nodes = [...(await this.#graph.nodesAt(slotsOf(community).slice(0, LISTED_MEMBERS))).values()];
    if (isWanted()) {
      const toLink = linker(nodes);
      setItems(
        'members',
        d3.sort(nodes, nameOf).map((node) => [toLink(node)]),
      );
    }
  }

  async saveMembers() {
    const nodes = await this.#graph.nodesAt(this.#chosen ? slotsOf(this.#chosen).slice(0, MOST_SAVED) : []);
    saveCsv(
      'bands-members.csv',
      ['name', 'label', 'elementId'],
      [...nodes.values()].map((node) => [node.name, node.label, node.id]),
    );
  }

  saveCommunities() {
    saveCsv(
      'bands-communities.csv',
      ['communityId', 'parentId', 'level', 'size', 'leaders'],
      this.#hierarchy.levels
        .flat()
        .map((one) => [one.id, one.parent?.id, one.level, one.size, one.leaders.map(nameOf).join('; ')]),
    );
  }
}
