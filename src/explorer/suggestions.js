import * as d3 from 'd3';
import { detail, element, field, list, on, setOptions } from './dom.js';
import { csvButton } from './download.js';
import { gatherButton } from './gather.js';
import { linker, nameOf } from './names.js';
import { ifChanged, Panel } from './panel.js';
import { go } from './place.js';

/** @import { Graph, Profile, Suggestion } from './graph.js' */
/** @import { Place } from './place.js' */

const DIRECTIONS = ['BOTH', 'OUTGOING', 'INCOMING'];
// An empty value in a link means the usual label, so any label needs a sign.
const ANY_LABEL = '*';
const SUGGESTION_COLUMNS = ['name', 'label', 'score', 'band', 'via', 'elementId'];

/** @type {Panel<Suggestion[]>} */
const suggestionsPanel = new Panel('suggestions', 'Looking …');

/** Where there are several kinds of node, the likeliest new partners are of the kind that it has most of. @param {Graph} graph @param {Profile} profile */
function usualLabel({ naming: { kinds } }, { node, partnerLabels }) {
  const [commonest] = d3.groupSort(
    partnerLabels,
    (same) => -same.length,
    (label) => label,
  );
  return kinds.includes(node.label ?? '') && kinds.includes(commonest) ? commonest : ANY_LABEL;
}

/** @param {Suggestion[]} rows */
function suggestionsContent(rows) {
  const toLink = linker(rows.flatMap(({ node, via }) => [node, ...via]));
  const items = rows.map(({ node, band, via }) => [
    gatherButton(node),
    toLink(node),
    via.length
      ? detail(...via.flatMap((one, i) => [i ? ', ' : 'via ', toLink(one)]))
      : detail(`band ${band}`),
  ]);
  const save = csvButton('bands-suggestions.csv', SUGGESTION_COLUMNS, () =>
    rows.map(({ node, score, band, via }) => [
      node.name,
      node.label,
      score,
      band,
      via.map(nameOf).join('; '),
      node.id,
    ]),
  );
  return [list(items, 'numbered', 'None. Try another "Direction" or "Label".'), rows.length ? save : ''];
}

/** @param {Graph} graph @param {Place} place @param {Profile} profile of a node in the result */
export function drawSuggestions(graph, place, profile) {
  const { kinds } = graph.naming;
  const direction = DIRECTIONS.find((one) => one === place.direction) ?? 'BOTH';
  const target = [ANY_LABEL, ...kinds].find((one) => one === place.target) ?? usualLabel(graph, profile);
  ifChanged('suggestionControls', [graph, direction, target], () => {
    field('direction').value = direction;
    setOptions(element('target'), [[ANY_LABEL, 'any'], ...kinds.map((kind) => [kind, kind])], target);
    element('targetChoice').hidden = kinds.length === 0;
  });
  suggestionsPanel.show({
    inputs: [graph, profile.node.id, direction, target],
    read: () => graph.suggestions(profile.node.id, direction, target === ANY_LABEL ? '' : target),
    draw: suggestionsContent,
  });
}

on('direction', 'change', () => go({ direction: field('direction').value }));
on('target', 'change', () => go({ target: field('target').value }));
