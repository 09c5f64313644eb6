import { attempt, detail, element, field, setItems } from './dom.js';
import { linker } from './names.js';

/** @import { Graph } from './graph.js' */

const MOST_MATCHES = 8;
const TYPING_MILLIS = 150;

/** Searches as the user types. One query runs at a time, since each may read every node. */
export class SearchBox {
  /** @type {Graph | null} */
  #graph = null;
  #timer = 0;
  #queue = Promise.resolve();
  #answered = '';

  constructor() {
    const form = element('searchForm');
    field('search').addEventListener('input', () => {
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => this.#search(), TYPING_MILLIS);
    });
    form.addEventListener('submit', async (event) => {
      event.preventDefault();
      await this.#search();
      element('matches').querySelector('a')?.click();
    });
    form.addEventListener('keydown', (event) => this.#press(event));
    element('matches').addEventListener('click', () => this.#reset());
    document.addEventListener('pointerdown', (event) => {
      element('matches').hidden = !form.contains(/** @type {Node} */ (event.target)) || !this.#answered;
    });
  }

  /** @param {Graph | null} graph */
  use(graph) {
    this.#graph = graph;
    element('searchForm').hidden = !graph;
    this.#reset();
  }

  #reset() {
    field('search').value = this.#answered = '';
    element('matches').hidden = true;
  }

  #search() {
    this.#queue = this.#queue.then(() => attempt(() => this.#answer(field('search').value.trim())));
    return this.#queue;
  }

  /** @param {string} text */
  async #answer(text) {
    if (text === this.#answered) {
      return;
    }
    const rows = text && this.#graph ? await this.#graph.search(text, MOST_MATCHES) : [];
    if (text === field('search').value.trim()) {
      this.#answered = text;
      const toLink = linker(rows.map((row) => row.node));
      setItems(
        'matches',
        rows.map(({ node, facts }) => [
          toLink(node),
          detail([node.label, ...facts].filter(Boolean).join(', ')),
        ]),
        'No name holds that. Check the spelling, or the "Names" under "Settings".',
      );
      element('matches').hidden = !text;
    }
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const stops = [field('search'), ...element('matches').querySelectorAll('a')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.findIndex((stop) => stop === document.activeElement) + step]?.focus();
    } else if (event.key === 'Escape') {
      this.#reset();
      field('search').focus();
    }
  }
}
