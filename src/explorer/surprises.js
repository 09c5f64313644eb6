import { detail, field, formatCount, list, on } from './dom.js';
import { csvButton } from './download.js';
import { entriesFor } from './gather.js';
import { Panel } from './panel.js';
import { go, link } from './place.js';
import { atNode } from './references.js';

/** @import { Graph, Surprise } from './graph.js' */
/** @import { Place } from './place.js' */

const SURPRISE_COLUMNS = ['source', 'target', 'type', 'score', 'band', 'sourceId', 'targetId'];

/** @type {Panel<Surprise[]>} */
const surprisesPanel = new Panel('surprises', 'Scoring every tie …');

/** @param {Surprise[]} rows */
function surprisesContent(rows) {
  const toEntry = entriesFor(rows.flatMap(({ source, target }) => [source, target]));
  const items = rows.map(({ source, target, type, band, common }) => [
    ...toEntry(source, target),
    ' → ',
    ...toEntry(target, source),
    detail(
      `${type}, band ${band}${common ? `, ${formatCount(common)} in common` : ''}, `,
      link({ ...atNode(source, target), tab: 'surprises' }, 'show in the matrix'),
    ),
  ]);
  const save = csvButton('bands-surprises.csv', SURPRISE_COLUMNS, () =>
    rows.map(({ source, target, type, score, band }) => [
      source.name,
      target.name,
      type,
      score,
      band,
      source.id,
      target.id,
    ]),
  );
  return [rows.length ? save : '', list(items, 'numbered', 'There are no ties.')];
}

/** The least expected ties. @param {Graph} graph @param {Place} place */
export function drawSurprises(graph, place) {
  const directed = Boolean(place.directed);
  field('directed').checked = directed;
  surprisesPanel.show({
    inputs: [graph, directed],
    read: () => graph.surprises(directed),
    draw: surprisesContent,
  });
}

on('directed', 'change', () => go({ directed: field('directed').checked ? '1' : '' }));
