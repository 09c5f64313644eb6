import * as d3 from 'd3';
import { onThisServer } from './place.js';

/** @import { Place } from './place.js' */

/**
 * A row of bands.list. The labels are those of both sides.
 * @typedef {{property: string, run: string, procedure: string, labels: string[] | null, rowLabels: string[] | null,
 *   columnLabels: string[] | null, types: string[] | null, configuration: Record<string, unknown> | null,
 *   nodeCount: number, bandCount: number | null, newNodes: number | null, state: string}} Listed
 */

/**
 * A result is known by its key, which is its name and its labels, since each update replaces its run. It has
 * several runs while a write is unfinished. Its version changes with its run, and with each write by this page,
 * since an update that moves no node keeps the run.
 * @typedef {Listed & {key: string, runs: string[], version: string}} StoredResult
 */

/** @param {string[] | null} one @param {string[] | null} other */
export function haveSameNames(one, other) {
  return JSON.stringify(one && d3.sort(one)) === JSON.stringify(other && d3.sort(other));
}

/** A result that does not remember its labels has only its run to be known by. @param {Listed} row */
function keyOf({ property, labels, run }) {
  return JSON.stringify([property, labels ? d3.sort(labels) : run]);
}

/** @param {Listed[]} rows @param {Map<string, number>} writeCounts by name @returns {StoredResult[]} */
export function resultsOf(rows, writeCounts) {
  return d3.groups(rows, keyOf).map(([key, parts]) => ({
    ...parts[0],
    key,
    // A write in batches marks the run on some nodes, and bands.list leaves that mark out.
    runs: parts.flatMap(({ run }) => [run, `${run}-pending`]),
    version: `${key} ${parts[0].run} ${writeCounts.get(parts[0].property) ?? 0}`,
    nodeCount: d3.sum(parts, (part) => part.nodeCount),
  }));
}

/** @param {string[] | null} names @param {string} all */
function listed(names, all) {
  return names?.includes('*') ? all : (names?.join(', ') ?? '');
}

/** @param {{labels: string[] | null, types: string[] | null, property: string}} result */
export function titleOf({ labels, types, property }) {
  return [labels ? listed(labels, 'All labels') : `Result "${property}"`, listed(types, 'all types')]
    .filter(Boolean)
    .join(' · ');
}

/** The title with the name, as a question or a message gives it. @param {Parameters<typeof titleOf>[0]} result */
export function fullTitleOf(result) {
  return result.labels ? `"${titleOf(result)}", stored as ${result.property}` : titleOf(result);
}

/** @param {{property: string, labels: string[] | null, run?: string}} result @returns {Place} */
export function placeOf({ property, labels, run = '' }) {
  return onThisServer({ result: property, ...(labels ? { label: labels[0] } : { run: run.split('(')[0] }) });
}

/**
 * The results that a place may mean, the likeliest first. One with unknown labels, or on all, may hold any label.
 * @param {StoredResult[]} results @param {Place} place
 */
export function candidatesFor(results, { result: property, label, run = '' }) {
  const named = results.filter((result) => !property || result.property === property);
  const exact = named.filter((result) =>
    label ? result.labels?.includes(label) : result.run.startsWith(run),
  );
  const open = named.filter(({ labels }) => !labels || (label && labels.includes('*')));
  return d3.sort(exact.length ? exact : open, (result) => result.state !== 'whole');
}
