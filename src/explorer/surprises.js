import { detail, field, formatCount, Latest, reason, setItems } from './dom.js';
import { saveCsv } from './download.js';
import { linker } from './names.js';

/** @import { Graph, Surprise } from './graph.js' */

/** The least expected ties. They are computed when the user first looks. */
export class SurprisesView {
  #graph;
  #latest = new Latest();
  /** @type {Surprise[]} */
  #rows = [];
  /** @type {boolean | null} */
  #directed = null;

  /** @param {Graph} graph */
  constructor(graph) {
    this.#graph = graph;
  }

  close() {
    this.#latest.begin();
  }

  async show() {
    const directed = field('directed').checked;
    if (directed === this.#directed) {
      return;
    }
    const isWanted = this.#latest.begin();
    this.#directed = directed;
    setItems('surprises', [], 'Scoring every tie …');
    let ifEmpty = 'There are no ties.';
    const rows = await this.#graph.surprises(directed).catch((failure) => {
      ifEmpty = reason(failure);
      return [];
    });
    if (isWanted()) {
      this.#rows = rows;
      const toLink = linker(rows.flatMap(({ source, target }) => [source, target]));
      setItems(
        'surprises',
        rows.map(({ source, target, type, band, common }) => [
          toLink(source),
          ' → ',
          toLink(target),
          detail(`${type}, band ${band}${common ? `, ${formatCount(common)} in common` : ''}`),
        ]),
        ifEmpty,
      );
    }
  }

  save() {
    saveCsv(
      'bands-surprises.csv',
      ['source', 'target', 'type', 'score', 'band', 'sourceId', 'targetId'],
      this.#rows.map(({ source, target, type, score, band }) => [
        source.name,
        target.name,
        type,
        score,
        band,
        source.id,
        target.id,
      ]),
    );
  }
}
