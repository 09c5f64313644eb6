import * as d3 from 'd3';
import { make, note, setOptions } from './dom.js';
import { pickedCaptions } from './naming.js';
import { Panel } from './panel.js';
import { go } from './place.js';

/** @import { Database, Weight } from './database.js' */
/** @import { Choice, Graph } from './graph.js' */
/** @import { Place } from './place.js' */
/** @import { StoredResult } from './stored.js' */

// An empty value in a link means the result's own weights, so none at all needs a word.
export const NO_WEIGHTS = '(none)';

/** @type {Panel<[string[], Weight[]]>} */
const settingsPanel = new Panel('settings', 'Reading the types and weights …');

/** The keys that the result took its weights from, if it took them from the database. @param {StoredResult} result */
function ownWeightKeys({ configuration }) {
  const { relationshipWeightProperty, defaultWeight, aggregation } = configuration ?? {};
  return relationshipWeightProperty || aggregation === 'count'
    ? // A relationship that was added without a weight must not keep the result from showing.
      {
        relationshipWeightProperty,
        defaultWeight: defaultWeight ?? (relationshipWeightProperty && 1),
        aggregation,
      }
    : {};
}

/** How a result is read: as it was made, but for what the place says. @param {StoredResult} result @param {Place} place @returns {Choice} */
export function choiceAt(result, { type, weight }) {
  const own = ownWeightKeys(result);
  const other = weight === NO_WEIGHTS ? {} : { relationshipWeightProperty: weight, defaultWeight: 1 };
  return {
    labels: result.labels ?? ['*'],
    types: type ? [type] : (result.types ?? ['*']),
    keys: !weight || weight === own.relationshipWeightProperty ? own : other,
  };
}

/** @param {string} text @param {string[][]} options @param {string} chosen @param {(value: string) => Place} changes */
function setting(text, options, chosen, changes, id = '') {
  const select = make('select', { ...(id && { id }), onchange: () => go(changes(select.value)) });
  setOptions(select, options, chosen);
  return make('label', {}, text, select);
}

/** @param {Graph} graph @param {Place} place */
function captionSettings({ naming }, place) {
  const { captions, captionChoices } = naming;
  return d3
    .sort(captionChoices, ({ label }) => label)
    .map(({ label, keys }) =>
      setting(label, [['', 'none'], ...keys.map((key) => [key, key])], captions[label] ?? '', (key) => ({
        names: JSON.stringify({ ...pickedCaptions(place), [label]: key }),
      })),
    );
}

/** The result's own choice comes first, and is not repeated. @param {Graph} graph @param {Place} place @param {string[]} allTypes */
function typeSetting({ result }, place, allTypes) {
  const own = !result.types || result.types.includes('*') ? 'all types' : result.types.join(', ');
  const others = allTypes.filter((type) => type !== own).map((type) => [type, type]);
  const changes = (/** @type {string} */ type) => ({ type, weight: '', community: '' });
  return setting('Type', [['', own], ...others], place.type ?? '', changes, 'type');
}

/** @param {Graph} graph @param {Place} place @param {Weight[]} weights */
function weightSetting({ result }, place, weights) {
  const { relationshipWeightProperty, aggregation } = ownWeightKeys(result);
  const own = String(relationshipWeightProperty ?? (aggregation ? 'number of relationships' : 'none'));
  const all = [[NO_WEIGHTS, 'none'], ...weights.map(({ key }) => [key, key])];
  const others = all.filter(([, text]) => text !== own);
  const changes = (/** @type {string} */ weight) => ({ weight, community: '' });
  return setting('Weights', [['', own], ...others], place.weight ?? '', changes, 'weight');
}

/** @param {Database} database @param {Graph} graph @param {Place} place */
export function drawSettings(database, graph, place) {
  settingsPanel.show({
    inputs: [graph],
    read: () => Promise.all([database.types(), database.weights(graph.choice.types)]),
    draw: ([types, weights]) => [
      make('h3', {}, 'Names'),
      make('div', { id: 'captions', className: 'fields' }, ...captionSettings(graph, place)),
      make('h3', {}, 'Graph'),
      note(
        graph.result.types
          ? 'The result is read with the types and weights that it was made with, unless you pick others.'
          : 'This result does not remember its types and weights. Pick those that it was made with.',
      ),
      make(
        'div',
        { className: 'fields' },
        typeSetting(graph, place, types),
        weightSetting(graph, place, weights),
      ),
    ],
  });
}
