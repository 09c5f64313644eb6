import * as d3 from 'd3';
import {
  counted,
  detail,
  element,
  field,
  formatCount,
  Latest,
  make,
  reason,
  setItems,
  setOptions,
  swatch,
} from './dom.js';
import { saveCsv } from './download.js';
import { linker, nameOf } from './names.js';
import { bandColour } from './palette.js';
import { drawRings } from './rings.js';
import { communityLine, MOST_SAVED } from './tree.js';

/** @import { Graph, Profile, Ring, Suggestion, Tie } from './graph.js' */
/** @import { Hierarchy } from './hierarchy.js' */

const LISTED_TIES = 200;

/** @param {Profile} profile */
function showProfile({ node, labels, properties }) {
  element('nodeName').replaceChildren(nameOf(node), detail(labels.join(', ')));
  element('properties').replaceChildren(
    ...d3
      .sort(properties, ([key]) => key)
      .map(([key, value]) => make('div', {}, make('dt', {}, key), make('dd', {}, [value].flat().join(', ')))),
  );
}

/** The same members as in the drawing, where a keyboard can reach them. @param {Ring[]} rings @param {number} bandCount */
function listRings(rings, bandCount) {
  const toLink = linker(rings.flatMap((ring) => ring.members.map((member) => member.node)));
  element('ringLists').replaceChildren(
    ...rings.map(({ band, size, joined, members }) =>
      make(
        'details',
        {},
        make(
          'summary',
          {},
          swatch(bandColour(band, bandCount)),
          `Band ${band}`,
          detail(
            `${formatCount(joined)} of ${formatCount(size)} joined${members.length < size ? `; ${members.length} shown` : ''}`,
          ),
        ),
        make(
          'ul',
          { className: 'inline' },
          ...members.map((member) => make('li', {}, member.joined ? '● ' : '○ ', toLink(member.node))),
        ),
      ),
    ),
  );
}

/** @param {(Tie & {total: number})[]} ties @param {number} bandCount */
function listTies(ties, bandCount) {
  const total = ties.at(0)?.total ?? 0;
  const toLink = linker(ties.map((tie) => tie.node));
  element('tieCount').textContent =
    counted(total, 'tie') + (total > ties.length ? `; the ${ties.length} innermost` : '');
  setItems(
    'ties',
    ties.map(({ node, band, type, outgoing, weight }) => [
      swatch(band === null ? '#eee' : bandColour(band, bandCount)),
      toLink(node),
      detail(
        [
          `${outgoing ? '→' : '←'} ${type}`,
          weight === null ? '' : `weight ${weight}`,
          band === null ? 'no band' : `band ${band}`,
        ]
          .filter(Boolean)
          .join(', '),
      ),
    ]),
  );
}

/** All that the page knows of one node. */
export class NodeView {
  #graph;
  #labels;
  #nodes = new Latest();
  #asked = new Latest();
  #id = '';
  /** @type {Profile | undefined} */
  #profile;
  /** @type {Suggestion[]} */
  #suggestions = [];

  /** @param {Graph} graph @param {string[]} labels those on the result's nodes */
  constructor(graph, labels) {
    this.#graph = graph;
    this.#labels = labels;
  }

  close() {
    this.#nodes.begin();
    this.#asked.begin();
    this.#id = '';
    this.#profile = undefined;
    element('found').hidden = true;
    element('noNode').hidden = false;
  }

  /**
   * Shows the node's profile, and leaves the rest to {@link fill}.
   * @param {string} id @param {string} otherId the column of the cell that was clicked, if any
   * @returns {Promise<{profile: Profile, isNew: boolean} | undefined>} nothing if another request has overtaken this one
   */
  async open(id, otherId) {
    const isWanted = this.#nodes.begin();
    const isNew = id !== this.#id;
    const [profile, other] = await Promise.all([
      isNew ? this.#graph.profile(id) : this.#profile,
      otherId ? this.#graph.profile(otherId) : undefined,
    ]);
    if (!isWanted()) {
      return undefined;
    } else if (!profile) {
      this.close();
      throw new Error('That node is no longer in the database. Use "Find a node by name".');
    }
    this.#id = id;
    this.#profile = profile;
    element('found').hidden = false;
    element('noNode').hidden = true;
    showProfile(profile);
    element('cell').replaceChildren(...(other ? ["The cell's column is ", linker([])(other.node), '.'] : []));
    return { profile, isNew };
  }

  /** Fetches the rings, the ties and the suggestions. */
  async fill() {
    const profile = /** @type {Profile} */ (this.#profile);
    const bandCount = this.#graph.result.bandCount ?? 1;
    ['rings', 'ringLists', 'ties'].forEach((id) => element(id).replaceChildren());
    setItems('suggestions', [], 'Looking …');
    const [rings, ties] = await Promise.all([
      profile.slot === null ? [] : this.#graph.rings(this.#id),
      this.#graph.ties(this.#id, LISTED_TIES),
    ]);
    if (profile.node.id === this.#id) {
      drawRings(profile.node, rings, bandCount);
      listRings(rings, bandCount);
      listTies(ties, bandCount);
      // Its likeliest new partners are of the kind that it has most of.
      const partners = ties.filter((tie) => tie.band !== null && this.#labels.length > 1);
      const [usual] =
        d3.greatest(
          d3.groups(partners, (tie) => tie.node.label),
          ([, same]) => same.length,
        ) ?? [];
      setOptions(element('target'), this.#labels, usual ?? '', 'any');
      await this.suggest();
    }
  }

  /** @param {Hierarchy | null} hierarchy null until it is known @param {number} level the one that has colours */
  listCommunities(hierarchy, level) {
    const chain = hierarchy?.around(this.#profile?.slot ?? -1) ?? [];
    // Of those with the same members, the coloured one stands for all.
    const distinct = d3
      .groups(chain, (one) => one.size)
      .map(([, same]) => same.find((one) => one.level === level) ?? same[0]);
    setItems(
      'ownCommunities',
      distinct.map((one) => communityLine(one, one.level === level)),
      hierarchy ? 'None.' : 'Not found yet.',
    );
  }

  async suggest() {
    const isWanted = this.#asked.begin();
    const inResult = this.#profile?.slot !== null;
    let ifEmpty = inResult
      ? 'None. Try another "Direction" or "Label".'
      : 'This node is not in the result. If it is new, press "Update" under "Results".';
    const rows = !inResult
      ? []
      : await this.#graph
          .suggestions(this.#id, field('direction').value, field('target').value)
          .catch((failure) => {
            ifEmpty = reason(failure);
            return [];
          });
    if (isWanted()) {
      this.#suggestions = rows;
      const toLink = linker(rows.flatMap(({ node, via }) => [node, ...via]));
      setItems(
        'suggestions',
        rows.map(({ node, band, via }) => [
          toLink(node),
          via.length
            ? detail(...via.flatMap((one, i) => [i ? ', ' : 'via ', toLink(one)]))
            : detail(`band ${band}`),
        ]),
        ifEmpty,
      );
    }
  }

  saveSuggestions() {
    saveCsv(
      'bands-suggestions.csv',
      ['name', 'label', 'score', 'band', 'via', 'elementId'],
      this.#suggestions.map(({ node, score, band, via }) => [
        node.name,
        node.label,
        score,
        band,
        via.map(nameOf).join('; '),
        node.id,
      ]),
    );
  }

  async saveTies() {
    const ties = await this.#graph.ties(this.#id, MOST_SAVED);
    saveCsv(
      'bands-ties.csv',
      ['name', 'label', 'type', 'outgoing', 'weight', 'band', 'elementId'],
      ties.map(({ node, type, outgoing, weight, band }) => [
        node.name,
        node.label,
        type,
        outgoing,
        typeof weight === 'number' ? weight : String(weight ?? ''),
        band,
        node.id,
      ]),
    );
  }
}
