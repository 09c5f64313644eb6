import { inPageTerms } from './advice.js';
import { selects } from './database.js';
import { counted, make, say } from './dom.js';
import { isWorking, runJob } from './job.js';
import { here, linkTo, onThisServer } from './place.js';
import { ask } from './question.js';
import { candidatesFor, fullTitleOf, haveSameNames, placeOf, titleOf } from './stored.js';

/** @import { Database } from './database.js' */
/** @import { StoredResult } from './stored.js' */
/**
 * @typedef {{labels: string[], types: string[], isTwoMode: boolean, k: number | null, name: string,
 *   keys: Record<string, unknown>}} Discovery the name is empty for an automatic one
 * @typedef {{bandCount: number, addedNodes: number, nodeValues: number, relationshipValues: number,
 *   warnings: string[]}} Summary
 */

const SUMMARY = `YIELD bandCount, addedNodes, nodePropertiesWritten, relationshipPropertiesWritten, warnings
  RETURN bandCount, addedNodes, nodePropertiesWritten AS nodeValues, relationshipPropertiesWritten AS relationshipValues, warnings`;

// A write finds the result by its nodes, since its labels may have been renamed or may also hold another.
const ITS_NODES = `MATCH (n) WHERE n[$property + 'Run'] IN $runs WITH collect(n) AS nodes`;

const CHECKING = 'Checking what is stored …';

// How a write was batched concerns a query around the call, and the page has none.
const ABOUT_BATCHES = /^The write\b/;
// After an interrupted write, the values that no result accounts for are the plugin's own.
const ABOUT_LEFTOVERS = /no stored result accounts for/;

/**
 * Runs a write and says what came of it.
 * @template {{warnings: string[]}} Row
 * @param {Database} database
 * @param {{title: string, statement: string, parameters: {property: string} & Record<string, unknown>,
 *   wasIncomplete?: boolean, report: (row: Row, isStillWaiting: boolean) => (Node | string)[]}} write
 */
async function writeAndReport(database, { title, statement, parameters, wasIncomplete, report }) {
  if (isWorking()) {
    throw new Error('Another write is running. Wait for it, or press "Cancel".');
  }
  /** @type {{rows: Row[] | null, isCancelled: boolean, isStillWaiting: boolean}} */
  const { rows, isCancelled, isStillWaiting } = await runJob(database, title, statement, parameters);
  if (!rows) {
    const isHalfDone = (await database.results()).some(
      ({ property, state }) => property === parameters.property && state === 'incomplete',
    );
    return say([
      isHalfDone
        ? 'Cancelled while it wrote, so the result is incomplete. Press "Mend" or "Remove" on its card.'
        : 'Cancelled. Nothing was changed.',
    ]);
  }
  const warnings = rows[0].warnings.filter(
    (warning) => !ABOUT_BATCHES.test(warning) && !(wasIncomplete && ABOUT_LEFTOVERS.test(warning)),
  );
  return say([
    isCancelled ? 'Cancel came too late. ' : '',
    ...report(rows[0], isStillWaiting && !isCancelled),
    ...warnings.map((warning) => ` ${inPageTerms(warning)}`),
  ]);
}

/** @param {StoredResult[]} results */
function titlesOf(results) {
  return results.map(fullTitleOf).join(', and ');
}

/**
 * The results that nodes with these labels hold, and those that their next update would add them to.
 * @param {Database} database @param {string[]} labels
 */
async function resultsInTheWay(database, labels) {
  say([CHECKING]);
  const [all, held, labelSets] = await Promise.all([
    database.results(),
    database.resultsOn(labels),
    database.labelSets(),
  ]);
  say([]);
  const selected = labelSets.filter((set) => selects(labels, set));
  const covering = all.filter(
    (result) =>
      !held.some(({ key }) => key === result.key) &&
      selected.some((set) => selects(result.labels ?? [], set)),
  );
  return [...held, ...covering];
}

/**
 * The name to store a discovery under, or nothing if the user backs out.
 * @param {StoredResult[]} held the results on the discovery's nodes @param {Discovery} discovery
 */
async function chooseName(held, { labels, types, name }) {
  let free = 'band';
  for (let number = 2; held.some((result) => result.property === free); number++) {
    free = `band${number}`;
  }
  const twin = held.find((one) => haveSameNames(one.labels, labels) && haveSameNames(one.types, types));
  const wanted = name || twin?.property || free;
  const inTheWay = held.filter((result) => result.property === wanted);
  if (inTheWay.length === 0) {
    return wanted;
  }
  // Writing over a part of a result's nodes would leave the rest behind, of no use to anyone.
  const canReplace = inTheWay.every((result) => haveSameNames(result.labels, labels));
  const choice = await ask(
    canReplace
      ? `These nodes hold ${titlesOf(inTheWay)}. Replace it, or keep both?`
      : `Some of these nodes belong to ${titlesOf(inTheWay)}. To use that name, remove it first.`,
    { keep: `Keep both: store as ${free}`, ...(canReplace && { replace: 'Replace' }) },
  );
  return { keep: free, replace: wanted, '': undefined }[choice];
}

/** @param {Database} database @param {Discovery} discovery */
export async function discover(database, discovery) {
  const { labels, types, isTwoMode, k, keys } = discovery;
  const start = location.hash;
  const held = await resultsInTheWay(database, labels);
  const property = await chooseName(held, discovery);
  if (!property) {
    return;
  }
  const target = linkTo(placeOf({ property, labels }));
  const call = isTwoMode ? 'corners($labels[0], $types, $labels[1]' : 'discover($labels, $types';
  await writeAndReport(database, {
    title: `Discovering ${titleOf({ labels, types, property })}`,
    statement: `CALL bands.${call}, $k, $keys) ${SUMMARY}`,
    parameters: { labels, types, k, property, keys: { ...keys, writeProperty: property } },
    wasIncomplete: held.some((result) => result.property === property && result.state === 'incomplete'),
    report: (/** @type {Summary} */ { bandCount }, isStillWaiting) => {
      const stored = `Stored ${counted(bandCount, 'band')} as ${property}.`;
      // Whoever has gone on to something else is not taken away from it.
      if (!isStillWaiting || location.hash !== start) {
        return [stored, ' ', make('a', { href: target }, 'Open it')];
      }
      history.pushState(null, '', target);
      database.lookAgain();
      return [stored];
    },
  });
}

/**
 * The result as it is now, and the others that its labels hold under the same name.
 * @param {Database} database @param {StoredResult} shown
 */
async function readAgainWithOverlaps(database, shown) {
  say([CHECKING]);
  const result = (await database.results()).find(({ key }) => key === shown.key);
  if (!result) {
    database.lookAgain();
    throw new Error(`${fullTitleOf(shown)} is no longer stored.`);
  }
  const held = result.state === 'whole' || !result.labels ? [] : await database.resultsOn(result.labels);
  say([]);
  return {
    result,
    overlapping: held.filter((one) => one.property === result.property && one.key !== result.key),
  };
}

/** @param {Summary} summary */
function describeUpdate({ addedNodes, nodeValues, relationshipValues }) {
  if (nodeValues + relationshipValues === 0) {
    return 'It was up to date, and nothing was written.';
  }
  const placed = addedNodes ? `placed ${counted(addedNodes, 'new node')}, and ` : '';
  return `That ${placed}changed ${counted(nodeValues, 'value')} on nodes and the bands of ${counted(relationshipValues, 'relationship')}.`;
}

/** Brings a result up to date, which also mends it. @param {Database} database @param {StoredResult} shown */
export async function update(database, shown) {
  const { result, overlapping } = await readAgainWithOverlaps(database, shown);
  const question = `Mend ${fullTitleOf(result)}? That overwrites ${titlesOf(overlapping)}, on the nodes that they share.`;
  if (overlapping.length && !(await ask(question, { mend: 'Mend and overwrite' }))) {
    return;
  }
  await writeAndReport(database, {
    title: `Updating ${titleOf(result)}`,
    statement: `${ITS_NODES} CALL bands.update(nodes, {writeProperty: $property}) ${SUMMARY}`,
    parameters: { property: result.property, runs: result.runs },
    wasIncomplete: result.state === 'incomplete',
    report: (/** @type {Summary} */ summary) => [`Updated ${titleOf(result)}. ${describeUpdate(summary)}`],
  });
}

/** @param {Database} database @param {StoredResult} shown */
export async function remove(database, shown) {
  const { result, overlapping } = await readAgainWithOverlaps(database, shown);
  const { property, runs, labels, types, state, configuration, nodeCount } = result;
  // An interrupted write leaves bands that fit neither the old order nor the new, and only force removes those.
  const force = state === 'incomplete' && types !== null && configuration?.writeRelationships !== false;
  const question = [
    `Remove ${fullTitleOf(result)}? Its values leave ${counted(nodeCount, 'node')} and their relationships.`,
    force
      ? `As it is incomplete, any whole number in their property ${property} counts as its value.`
      : 'Your own data stays.',
  ];
  if (!(await ask(question.join(' '), { remove: 'Remove' }))) {
    return;
  }
  // The short form needs the result's settings, and refuses where its labels hold another result.
  const isShort = labels && types && overlapping.length === 0;
  await writeAndReport(database, {
    title: `Removing ${titleOf(result)}`,
    statement: `${ITS_NODES} CALL bands.clear(nodes, ${isShort ? '' : '$types, '}$keys) YIELD warnings RETURN warnings`,
    parameters: { property, runs, types: types ?? ['*'], keys: { writeProperty: property, force } },
    report: () => {
      if (!here().list && candidatesFor([result], here()).length) {
        history.pushState(null, '', linkTo(onThisServer({ list: '1' })));
        database.lookAgain();
      }
      return [`Removed ${fullTitleOf(result)}.`];
    },
  });
}
