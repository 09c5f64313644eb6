import { counted, detail, list, make, swatch } from './dom.js';
import { csvButton, MOST_SAVED } from './download.js';
import { entriesFor } from './gather.js';
import { bandColour } from './palette.js';
import { Panel } from './panel.js';

/** @import { Graph, Profile, Tie } from './graph.js' */

const LISTED_TIES = 200;
const TIE_COLUMNS = ['name', 'label', 'type', 'outgoing', 'weight', 'band', 'elementId'];

/** @type {Panel<Tie[]>} */
const tiesPanel = new Panel('ties', 'Reading the ties …');

/** @param {Tie} tie */
function describeTie({ band, type, outgoing, weight }) {
  return [
    `${outgoing ? '→' : '←'} ${type}`,
    weight === null ? '' : `weight ${weight}`,
    band === null ? 'no band' : `band ${band}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** @param {Tie} tie */
function tieRow({ node, type, outgoing, weight, band }) {
  const weightField = typeof weight === 'number' ? weight : String(weight ?? '');
  return [node.name, node.label, type, outgoing, weightField, band, node.id];
}

/** A node's relationships of every type, the innermost first. @param {Graph} graph @param {Profile} profile */
export function drawTies(graph, { node: { id } }) {
  tiesPanel.show({
    inputs: [graph, id],
    read: () => graph.ties(id, LISTED_TIES),
    draw: (ties) => {
      const total = ties.at(0)?.total ?? 0;
      const title = counted(total, 'tie') + (total > ties.length ? `; the ${ties.length} innermost` : '');
      const save = csvButton('bands-ties.csv', TIE_COLUMNS, async () =>
        (await graph.ties(id, MOST_SAVED)).map(tieRow),
      );
      const toEntry = entriesFor(ties.map((tie) => tie.node));
      const colourOf = (/** @type {Tie} */ { band }) =>
        band === null ? '#eee' : bandColour(band, graph.result.bandCount ?? 1);
      return [
        make('h3', {}, title, total ? save : ''),
        list(ties.map((tie) => [...toEntry(tie.node), detail(swatch(colourOf(tie)), describeTie(tie))])),
      ];
    },
  });
}
