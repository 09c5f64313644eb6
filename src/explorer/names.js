import * as d3 from 'd3';
import { atNode, link } from './place.js';

/**
 * @typedef {{id: string, label: string | null, name: string | null}} Named
 * @typedef {{key: string, filled: number, different: number, texts: number, length: number}} Candidate
 *   a property among some nodes of a label: the shares that have it, that differ in it and that hold text
 */

// From the likeliest to be a name to the least.
const NAME_LIKE = [
  /^(full|display)?_?name$/i,
  /^(title|label|caption)$/i,
  /name$|title$/i,
  /code$|^key$|mail$/i,
];

// Letters that no accent can be taken off.
/** @type {Record<string, string>} */
const LOOKALIKES = { o: 'ø', l: 'ł', d: 'đð', i: 'ı', h: 'ħ' };

/** Cypher for a {@link Named}. It needs the parameter captions. @param {string} node a variable of the query */
export function named(node) {
  return `{id: elementId(${node}), label: labels(${node})[0], name: ${captionOf(node)}}`;
}

/** @param {string} node */
export function captionOf(node) {
  return `[text IN [l IN labels(${node}) WHERE $captions[l] IS NOT NULL | toStringOrNull(${node}[$captions[l]])]
    WHERE trim(text) <> '' | left(text, 300)][0]`;
}

/** The property that names a label's nodes best, or ''. @param {string} label @param {Candidate[]} candidates */
export function guessCaption(label, candidates) {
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

/** The same as links. @param {Named[]} nodes */
export function linker(nodes) {
  const name = namer(nodes);
  return (/** @type {Named} */ node) => link(atNode(node.id), name(node));
}

/** A Java pattern for decomposed text that holds this, in any case and with any accents. @param {string} text */
export function searchPattern(text) {
  const letters = [...text.trim().toLowerCase().normalize('NFD').replace(/\p{M}/gu, '')].map((letter) => {
    const plain = Object.keys(LOOKALIKES).find((key) => LOOKALIKES[key].includes(letter)) ?? letter;
    const codes = [...(plain + (LOOKALIKES[plain] ?? ''))].map(
      (one) => `\\x{${one.codePointAt(0)?.toString(16)}}`,
    );
    return `[${codes.join('')}]\\p{M}*`;
  });
  return `(?isu).*${letters.join('')}.*`;
}
