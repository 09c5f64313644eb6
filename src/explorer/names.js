import * as d3 from 'd3';
import { link } from './place.js';
import { atNode } from './references.js';

/** @typedef {{id: string, label: string | null, name: string | null}} Named */

/** Cypher for a {@link Named}. It needs the parameters namingLabels and captions. @param {string} node a variable of the query */
export function named(node) {
  return `{id: elementId(${node}), label: ${labelOf(node)}, name: ${captionOf(node)}}`;
}

/** Cypher for the label that says most about a node. @param {string} node */
export function labelOf(node) {
  return `([l IN $namingLabels WHERE l IN labels(${node})] + labels(${node}))[0]`;
}

/** @param {string} node */
export function captionOf(node) {
  return `[text IN [l IN $namingLabels WHERE l IN labels(${node}) AND $captions[l] IS NOT NULL | toStringOrNull(${node}[$captions[l]])]
    WHERE trim(text) <> '' | left(text, 300)][0]`;
}

/** The last part of an element id is short, and tells a node from all others. @param {Named} node */
function serial(node) {
  return `#${node.id.slice(node.id.lastIndexOf(':') + 1)}`;
}

/** @param {Named} node */
export function nameOf(node) {
  return node.name ?? `${node.label ?? 'node'} ${serial(node)}`;
}

/** Names for nodes that are shown together. Equal ones gain a number. @param {Named[]} nodes */
export function namer(nodes) {
  const holders = d3.rollup(nodes, (same) => new Set(same.map((node) => node.id)).size, nameOf);
  return (/** @type {Named} */ node) =>
    (holders.get(nameOf(node)) ?? 0) > 1 ? `${nameOf(node)} ${serial(node)}` : nameOf(node);
}

/** The same as links. With a second node, a link also shows the cell of the two. @param {Named[]} nodes */
export function linker(nodes) {
  const name = namer(nodes);
  return (/** @type {Named} */ node, /** @type {Named | undefined} */ other = undefined) =>
    link(atNode(node, other), name(node));
}
