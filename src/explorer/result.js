import { attempt, element, field, reason, setItems } from './dom.js';
import { Graph } from './graph.js';
import { Hierarchy, slotsOf } from './hierarchy.js';
import { BINS, MatrixView } from './matrix.js';
import { NodeView } from './node.js';
import { here, link } from './place.js';
import { Settings } from './settings.js';
import { SurprisesView } from './surprises.js';
import { TreeView } from './tree.js';

/** @import { Database, StoredResult } from './database.js' */
/** @import { Tile } from './graph.js' */
/** @import { Place } from './place.js' */

const TABS = { communities: 'Communities', node: 'Node', surprises: 'Surprises', settings: 'Settings' };
// Few enough for the names to show.
const AROUND_A_NODE = 80;
const AROUND_A_COMMUNITY = 30;

/** @param {string} chosen */
function showTab(chosen) {
  const hadFocus = element('tabs').contains(document.activeElement);
  element('tabs').replaceChildren(
    ...Object.entries(TABS).map(([tab, text]) => {
      element(`${tab}Tab`).hidden = tab !== chosen;
      return Object.assign(link({ tab }, text), {
        id: `${tab}Link`,
        ariaCurrent: tab === chosen ? 'true' : null,
      });
    }),
  );
  if (hadFocus) {
    element(`${chosen}Link`).focus();
  }
}

/** One stored result, read in one way: its matrix, and the tabs beside it. */
export class ResultView {
  #settings;
  /** @type {Hierarchy | null} */
  #hierarchy = null;
  /** @type {TreeView | null} */
  tree = null;
  #closed = false;
  #community = '';

  /**
   * Reads what the first picture needs, and gives what draws it.
   * @param {Database} database @param {StoredResult} result @param {Place} place
   */
  static async read(database, result, place) {
    const settings = await Settings.read(database, result, place);
    const graph = new Graph(database, result, settings.choice);
    const whole = await graph.tile(null, BINS);
    return () => new ResultView(settings, graph, whole);
  }

  /** @param {Settings} settings @param {Graph} graph @param {Tile} whole */
  constructor(settings, graph, whole) {
    this.#settings = settings;
    this.graph = graph;
    this.matrix = new MatrixView(graph, whole);
    this.node = new NodeView(graph, settings.labels);
    this.surprises = new SurprisesView(graph);
    this.node.close();
    attempt(() => this.#findCommunities());
  }

  close() {
    this.#closed = true;
    this.matrix.close();
    this.node.close();
    this.surprises.close();
  }

  async #findCommunities() {
    element('community').hidden = true;
    element('level').replaceChildren();
    field('saveCommunities').disabled = true;
    setItems('tree', [], 'Finding the communities …');
    try {
      this.#hierarchy = await Hierarchy.read(this.graph);
    } catch (failure) {
      return this.#closed || setItems('tree', [], reason(failure));
    }
    if (!this.#closed) {
      this.tree = new TreeView(this.graph, this.#hierarchy);
      field('saveCommunities').disabled = false;
    }
    return this.#closed || this.#showCommunities(here());
  }

  /** Brings everything in line with a place in this result. @param {Place} place */
  async moveTo(place) {
    const tab =
      place.tab && place.tab in TABS ? place.tab : this.graph.result.types ? 'communities' : 'settings';
    showTab(tab);
    const range = (place.range ?? '').split('-').filter(Boolean).map(Number);
    if (range.length > 1 && range.every(Number.isInteger)) {
      if (place.range !== this.matrix.range) {
        this.matrix.show(range[0], range[1], range[2]);
      }
    } else if (!place.node && !place.community) {
      this.matrix.show();
    }
    await Promise.all([
      this.#showCommunities(place),
      this.#showNode(place),
      tab === 'surprises' && this.surprises.show(),
      tab === 'settings' && this.#settings.show(),
    ]);
  }

  /** The level that has colours. @param {Place} place */
  #level(place) {
    const level = place.level
      ? Number(place.level)
      : this.#hierarchy?.byId.get(Number(place.community))?.level;
    return level !== undefined && this.#hierarchy?.levels[level]
      ? level
      : (this.#hierarchy?.chosenLevel ?? 0);
  }

  /** @param {Place} place */
  async #showCommunities(place) {
    if (this.#hierarchy && this.tree) {
      const chosen = this.#hierarchy.byId.get(Number(place.community));
      this.matrix.setCommunities(this.#hierarchy, this.#level(place), chosen);
      this.node.listCommunities(this.#hierarchy, this.#level(place));
      if (chosen && !place.range && place.community !== this.#community) {
        this.matrix.showSlots(slotsOf(chosen), AROUND_A_COMMUNITY);
      }
      this.#community = place.community ?? '';
      await this.tree.show(this.#level(place), chosen);
    }
  }

  /** @param {Place} place */
  async #showNode(place) {
    if (!place.node) {
      this.node.close();
      this.matrix.mark(null);
      return;
    }
    const opened = await this.node.open(place.node, place.with ?? '');
    if (opened) {
      const { slot } = opened.profile;
      this.matrix.mark(slot);
      this.node.listCommunities(this.#hierarchy, this.#level(place));
      if (opened.isNew && !place.range && slot !== null) {
        this.matrix.showSlots([slot], AROUND_A_NODE);
      }
      // The link that was followed is gone, so the keyboard goes on from the node's name.
      if (opened.isNew && document.activeElement !== element('matrix')) {
        element('nodeName').focus();
      }
    }
    if (opened?.isNew) {
      await this.node.fill();
    }
  }
}
