/**
 * How a link names a node or a range. Ids are reused and positions move, so each is followed by a tilde and a
 * check, which tells whether it still means the same. Older links have no check, and are taken as they are.
 */

/** @import { Profile } from './graph.js' */
/** @import { Named } from './names.js' */
/** @import { Place } from './place.js' */

/** A few characters that differ for nearly any other text. @param {string} text */
function checkOf(text) {
  let hash = 7;
  for (let i = 0; i < text.length; i++) {
    hash = (hash * 131 + text.charCodeAt(i)) % 2_147_483_647;
  }
  return hash.toString(36);
}

/** @param {Named} node */
export function nodeReference({ id, name }) {
  return name === null ? id : `${id}~${checkOf(name)}`;
}

/** @param {string} reference */
export function idIn(reference) {
  return reference.split('~')[0];
}

/**
 * Whether the node has the name that it was linked by. Any property counts, since "Names" may have been changed.
 * @param {string} reference @param {Profile} profile
 */
export function isSameNode(reference, { node, properties }) {
  const [, check] = reference.split('~');
  const texts = [node.name, ...properties.map(([, value]) => value)];
  return !check || texts.some((text) => checkOf(String(text)) === check);
}

/**
 * Opens a node, and lets the matrix follow it.
 * @param {Named} node @param {Named} [other] with it, the matrix shows the cell of the two @returns {Place}
 */
export function atNode(node, other) {
  return {
    tab: 'node',
    node: nodeReference(node),
    with: other ? nodeReference(other) : '',
    community: '',
    range: '',
  };
}

/** @param {number[]} positions the first and last row, and perhaps the first column @param {string} run */
export function rangeReference(positions, run) {
  return `${positions.join('-')}~${checkOf(run)}`;
}

/**
 * The range of a place, if it has one. It is outdated if it was noted in another run.
 * @param {Place} place @param {string} run
 */
export function rangeIn({ range = '' }, run) {
  const [text, check] = range.split('~');
  const positions = text.split('-').filter(Boolean).map(Number);
  return positions.length > 1 && positions.every(Number.isInteger)
    ? { positions, isOutdated: Boolean(check) && check !== checkOf(run) }
    : undefined;
}

/** The references of the nodes in the group, each once. @param {Place} place */
export function groupIn({ group = '' }) {
  const references = group.split(',').filter(Boolean);
  return [...new Map(references.map((reference) => [idIn(reference), reference])).values()];
}
