import { button, counted, detail, element, formatCount, make, note, swatch } from './dom.js';
import { atCommunity, isAtLevel, nameOfCommunity, tiesPerMember } from './hierarchy.js';
import { link } from './place.js';

/** @import { Community, Hierarchy } from './hierarchy.js' */

const CHILDREN_AT_ONCE = 25;

/** @param {Community} community */
export function factsOfCommunity(community) {
  return `${counted(community.size, 'member')}, ${tiesPerMember(community).toFixed(1)} ties per member`;
}

/** A community's colour, name and size. @param {Hierarchy} hierarchy @param {Community} community @param {number} level the one that has colours */
export function communityLine(hierarchy, community, level) {
  return [
    isAtLevel(community, level) ? swatch(hierarchy.colourOf(community, level)) : '',
    link(atCommunity(community), nameOfCommunity(community)),
    detail(factsOfCommunity(community)),
  ];
}

/** The communities as a tree, in one order. It remembers which branches the user has opened. */
export class Tree {
  #hierarchy;
  #measure;
  #level = -1;
  /** @type {Community | undefined} */
  #chosen;
  /** The children of each open community, and how many of them show. Null stands for the top. @type {Map<Community | null, {children: Community[], count: number}>} */
  #open = new Map();

  /** @param {Hierarchy} hierarchy @param {boolean} byDensity else by size */
  constructor(hierarchy, byDensity) {
    this.#hierarchy = hierarchy;
    this.#measure = byDensity ? tiesPerMember : (/** @type {Community} */ one) => one.size;
    this.#expand(null);
  }

  /** @param {number} level the one that has colours @param {Community | undefined} chosen */
  show(level, chosen) {
    if (chosen) {
      this.#reveal(chosen);
    } else if (level !== this.#level) {
      const first = this.#sorted(this.#hierarchy.largestAt(level)).slice(0, CHILDREN_AT_ONCE);
      first.forEach((community) => this.#reveal(community));
    }
    this.#level = level;
    this.#chosen = chosen;
    this.#draw();
  }

  /** @param {Community[]} communities */
  #sorted(communities) {
    return [...communities].sort((a, b) => this.#measure(b) - this.#measure(a));
  }

  /** @param {Community | null} parent */
  #expand(parent) {
    const branch = this.#open.get(parent) ?? {
      children: this.#sorted(parent?.children ?? this.#hierarchy.communities.filter((one) => !one.parent)),
      count: CHILDREN_AT_ONCE,
    };
    this.#open.set(parent, branch);
    return branch;
  }

  /** Opens the way to a community. @param {Community} community */
  #reveal(community) {
    this.#expand(community.parent);
    if (community.parent) {
      this.#reveal(community.parent);
    }
  }

  /** @param {string} [focus] the id of the element that should have the focus */
  #draw(focus = '') {
    element('tree').replaceChildren(
      this.#hierarchy.communities.length
        ? this.#branches(null)
        : note('No relationship joins these nodes. Pick another "Type" under "Settings".'),
    );
    document.getElementById(focus)?.focus();
  }

  /** @param {Community | null} parent @returns {HTMLElement} */
  #branches(parent) {
    const branch = this.#expand(parent);
    const { children, count } = branch;
    // The way to the chosen community shows, however far down the list it starts.
    const shown = children.filter((child, i) => i < count || child === this.#chosen || this.#open.has(child));
    const items = shown.map((child) => this.#branch(child));
    if (shown.length < children.length) {
      const more = button(`Show more (${formatCount(children.length - shown.length)} left)`, () => {
        branch.count += CHILDREN_AT_ONCE;
        this.#draw(`community${children[count].id}`);
      });
      items.push(make('li', {}, more));
    }
    return make('ul', {}, ...items);
  }

  /** @param {Community} community */
  #branch(community) {
    const item = make(
      'li',
      {},
      this.#twist(community),
      ...communityLine(this.#hierarchy, community, this.#level),
    );
    Object.assign(item.querySelector('a') ?? {}, {
      id: `community${community.id}`,
      ariaCurrent: community === this.#chosen ? 'true' : null,
    });
    if (this.#open.has(community)) {
      item.append(this.#branches(community));
    }
    return item;
  }

  /** The button that opens and closes a community. @param {Community} community */
  #twist(community) {
    if (community.children.length === 0) {
      return make('span', { className: 'leaf' });
    }
    const id = `twist${community.id}`;
    const isOpen = this.#open.has(community);
    const toggle = () => {
      if (!this.#open.delete(community)) {
        this.#expand(community);
      }
      this.#draw(id);
    };
    return Object.assign(button(isOpen ? '▾' : '▸', toggle, 'twist'), {
      id,
      ariaExpanded: String(isOpen),
      ariaLabel: `Parts of ${nameOfCommunity(community)}`,
    });
  }
}
