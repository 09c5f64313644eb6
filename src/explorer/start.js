import { resultCard, writeButton } from './cards.js';
import { changesOf } from './changes.js';
import { counted, detail, element, field, formatCount, list, make, setOptions } from './dom.js';
import { ifChanged, Panel } from './panel.js';
import { here } from './place.js';
import { discover } from './writes.js';

/** @import { Database, Pattern, Weight } from './database.js' */
/** @import { StoredResult } from './stored.js' */
/** @typedef {{labels: string[], types: string[], title: string, size: string}} Part what could be discovered */

// Other numbers, such as years and distances, are no measure of closeness.
const WEIGHT_LIKE = /weight|count|quantity|amount|strength|times|calls|total|frequency|similarity/i;

/** Each result's changes, by its key. @type {Panel<Map<string, string>>} */
const allChanges = new Panel('allChanges', 'Looking for changes …');
/** @type {Panel<{part: Part, weights: Weight[]}[]>} */
const patternsPanel = new Panel('patterns', 'Counting the relationships …');

/** @param {Pattern} pattern @returns {Part} */
function partOf({ start, type, end, count, estimated }) {
  const size = estimated
    ? `about ${formatCount(Number(count.toPrecision(2)))} relationships`
    : counted(count, 'relationship');
  return { labels: [...new Set([start, end])], types: [type], title: `${start} – ${type} → ${end}`, size };
}

/** @param {Database} database */
async function readParts(database) {
  const parts = (await database.patterns()).map(partOf);
  if (parts.length > 1) {
    parts.push({ labels: ['*'], types: ['*'], title: 'Everything', size: 'all labels and types' });
  }
  return Promise.all(parts.map(async (part) => ({ part, weights: await database.weights(part.types) })));
}

/** Discovers a part with the "Options". @param {Database} database @param {Part} part @param {Weight | undefined} weight */
function discoverPart(database, { labels, types }, weight) {
  if (!field('k').checkValidity()) {
    throw new Error('Under "Options", give 1 to 100 "Bands", or none for an automatic choice.');
  }
  const wantsGroups = field('method').value === 'groups';
  return discover(database, {
    labels,
    types,
    isTwoMode: !wantsGroups && labels.length === 2,
    k: Number(field('k').value) || null,
    name: field('writeProperty').value.trim(),
    keys: {
      // Only the default model holds negative weights.
      model: wantsGroups && (weight?.least ?? 0) >= 0 ? 'degreeCorrected' : null,
      ...(weight && { relationshipWeightProperty: weight.key, defaultWeight: 1 }),
    },
  });
}

/** @param {Database} database @param {Part} part @param {Weight[]} weights */
function partCard(database, part, weights) {
  const usual = weights.find(
    ({ key, least }) => part.types[0] !== '*' && WEIGHT_LIKE.test(key) && least >= 0,
  );
  const choice = make('select', {});
  setOptions(choice, [['', 'none'], ...weights.map(({ key }) => [key, key])], usual?.key ?? '');
  const chosen = () => weights.find(({ key }) => key === choice.value);
  return [
    make('div', {}, make('strong', {}, part.title), detail(part.size)),
    weights.length ? make('label', {}, 'Weights ', choice) : '',
    writeButton('Discover', part.title, () => discoverPart(database, part, chosen()), true),
  ];
}

/** One after the other, since each may read every relationship. @param {Database} database @param {StoredResult[]} results */
async function readAllChanges(database, results) {
  const changes = new Map();
  for (const result of results) {
    changes.set(result.key, await changesOf(database, result));
  }
  return changes;
}

/**
 * The first screen after connecting: what is stored, and what could be.
 * @param {Database} database @param {StoredResult[]} results @param {string} problem why a link led here instead
 */
export function drawStart(database, results, problem) {
  element('problem').textContent = problem;
  element('stored').hidden = results.length === 0;
  const changes = allChanges.show({
    inputs: [database, results.map((result) => result.version).join()],
    revision: results,
    read: () => readAllChanges(database, results),
  });
  const cards = results.map((result) => ({ result, text: changes?.get(result.key) ?? '' }));
  ifChanged('results', [database, JSON.stringify(cards), here().names], () =>
    element('results').replaceChildren(
      list(
        cards.map(({ result, text }) => resultCard(database, result, text)),
        'cards',
      ),
    ),
  );
  patternsPanel.show({
    inputs: [database],
    read: () => readParts(database),
    draw: (parts) => [
      list(
        parts.map(({ part, weights }) => partCard(database, part, weights)),
        'cards',
        'This database has no relationships between labelled nodes. Load a graph, and press "Results".',
      ),
    ],
  });
}

/** Has the patterns counted again when they are next shown. */
export function forgetPatterns() {
  patternsPanel.forget();
}
