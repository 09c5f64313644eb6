import * as d3 from 'd3';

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
 * @property {string[]} kinds the labels that tell the result's nodes apart, the commonest first
 * @property {string[]} sharedLabels those that all of them have, the rarest first
 * @property {Record<string, string>} captions the property that names each label's nodes
 * @property {{label: string, keys: string[]}[]} captionChoices
 */

const MOST_LABELS = 30;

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
    ? allSets.filter((set) => selected.includes('*') || set.labels.some((label) => selected.includes(label)))
    : await database.labelSets(result);
  const own = labelsIn(ownSets).slice(0, MOST_LABELS);
  const all = labelsIn(allSets);
  // Of the labels that they share, the rarest in the database says most.
  const sharedLabels = all
    .filter((label) => own.includes(label) && ownSets.every((set) => set.labels.includes(label)))
    .reverse();
  const kinds = own.filter((label) => !sharedLabels.includes(label));
  // A tie may lead to a node outside the result, which needs a name too.
  const others = all.filter((label) => !own.includes(label));
  const labels = [...kinds, ...others.slice(0, MOST_LABELS - own.length), ...sharedLabels];
  const candidates = await Promise.all(labels.map((label) => database.captionCandidates(label)));
  const picked = pickedCaptions(place);
  const captions = labels.map((label, i) => [
    label,
    Object.hasOwn(picked, label) ? picked[label] : guessCaption(label, candidates[i]),
  ]);
  return {
    labels,
    kinds,
    sharedLabels,
    captions: Object.fromEntries(captions.filter(([, key]) => key)),
    captionChoices: labels.map((label, i) => ({ label, keys: candidates[i].map(({ key }) => key) })),
  };
}
