import * as d3 from 'd3';
import { selects } from './database.js';

/** @import { Database, LabelSet } from './database.js' */
/** @import { Place } from './place.js' */
/** @import { StoredResult } from './stored.js' */

/**
 * @typedef {{key: string, filled: number, different: number, texts: number, length: number}} Candidate
 *   a property among some nodes of a label: the shares that have it, that differ in it and that hold text
 */

/**
 * How nodes are named.
 * @typedef {object} Naming
 * @property {string[]} labels a node goes by the first of these that it has
 * @property {string[]} ownLabels those that the result's nodes have, in the same order
 * @property {string[]} kinds those that some of its nodes have and others lack, the commonest first
 * @property {Record<string, string>} captions the property that names each label's nodes
 * @property {{label: string, keys: string[]}[]} captionChoices
 */

const MOST_LABELS = 30;
const BROAD_SHARE = 0.9;

// From the likeliest to be a name to the least.
const NAME_LIKE = [
  /^(full|display)?_?name$/i,
  /^(title|label|caption)$/i,
  /name$|title$/i,
  /code$|^key$|mail$/i,
];

/** The property that names a label's nodes best, or ''. @param {string} label @param {Candidate[]} candidates */
function guessCaption(label, candidates) {
  /** @param {Candidate} candidate */
  const merit = ({ key, filled, different, texts, length }) => {
    const rank = NAME_LIKE.findIndex((pattern) => pattern.test(key));
    const ofLabel = key.toLowerCase().startsWith(label.toLowerCase()) ? 0.5 : 0;
    const byKey = rank >= 0 ? 5 - rank + ofLabel : /id$/i.test(key) ? 1 : 0;
    return (byKey + (length < 60 ? texts : 0)) * Math.sqrt(filled) * different;
  };
  const best = d3.greatest(candidates, merit);
  return best && merit(best) > 0.3 ? best.key : '';
}

/** The captions that the user has picked, which a link holds as JSON. @param {Place} place @returns {Record<string, string>} */
export function pickedCaptions({ names }) {
  try {
    return Object.fromEntries(
      Object.entries(JSON.parse(names ?? '{}')).map(([label, key]) => [label, String(key)]),
    );
  } catch {
    return {};
  }
}

/** The commonest first. @param {LabelSet[]} sets */
function labelsIn(sets) {
  const holders = sets.flatMap(({ labels, count }) => labels.map((label) => ({ label, count })));
  return d3.groupSort(
    holders,
    (same) => -d3.sum(same, (one) => one.count),
    (one) => one.label,
  );
}

/** @param {Database} database @param {StoredResult} result @param {Place} place @returns {Promise<Naming>} */
export async function readNaming(database, result, place) {
  const selected = result.labels;
  const allSets = await database.labelSets();
  const ownSets = selected
    ? allSets.filter((set) => selects(selected, set))
    : await database.labelSets(result);
  const own = labelsIn(ownSets).slice(0, MOST_LABELS);
  const all = labelsIn(allSets);
  const total = d3.sum(ownSets, (set) => set.count);
  const shareOf = (/** @type {string} */ label) =>
    d3.sum(ownSets, (set) => (set.labels.includes(label) ? set.count : 0)) / total;
  // A label that nearly all nodes have says little about one, so those come last, and the rarest of them first.
  const broad = all.filter((label) => own.includes(label) && shareOf(label) > BROAD_SHARE).reverse();
  // A tie may lead to a node outside the result, which needs a name too.
  const others = all.filter((label) => !own.includes(label)).slice(0, MOST_LABELS - own.length);
  const labels = [...own.filter((label) => !broad.includes(label)), ...others, ...broad];
  const candidates = await Promise.all(labels.map((label) => database.captionCandidates(label)));
  const picked = pickedCaptions(place);
  const captions = labels.map((label, i) => [
    label,
    Object.hasOwn(picked, label) ? picked[label] : guessCaption(label, candidates[i]),
  ]);
  return {
    labels,
    ownLabels: labels.filter((label) => own.includes(label)),
    kinds: own.filter((label) => shareOf(label) < 1),
    captions: Object.fromEntries(captions.filter(([, key]) => key)),
    captionChoices: labels.map((label, i) => ({ label, keys: candidates[i].map(({ key }) => key) })),
  };
}
