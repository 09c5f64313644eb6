/**
 * Where the user is. It lives in the URL's fragment, so links, Back, Forward and reload all work.
 * Links of version 1.1 have only address, label, type and weight.
 */
const PLACE_KEYS = /** @type {const} */ ([
  'address',
  'database',
  'list',
  'result',
  'label',
  'run',
  'type',
  'weight',
  'names',
  'level',
  'tab',
  'community',
  'node',
  'with',
  'range',
]);

/** @typedef {Partial<Record<(typeof PLACE_KEYS)[number], string>>} Place */

/** @returns {Place} */
export function here() {
  const values = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(PLACE_KEYS.filter((key) => values.get(key)).map((key) => [key, values.get(key)]));
}

/** The link to a place. An empty value is left out. @param {Place} place */
export function linkTo(place) {
  const values = PLACE_KEYS.flatMap((key) => (place[key] ? [[key, String(place[key])]] : []));
  return `#${new URLSearchParams(values)}`;
}

/** A place on the same server, outside any result. @param {Place} place */
export function onThisServer(place) {
  const { address, database, names } = here();
  return { address, database, names, ...place };
}

/** Moves on, with an entry in the history. @param {Place} changes */
export function go(changes) {
  location.hash = linkTo({ ...here(), ...changes });
}

/** Records what the page shows already, without an entry in the history. @param {Place} changes */
export function note(changes) {
  history.replaceState(null, '', linkTo({ ...here(), ...changes }));
}

/**
 * A link that changes some of the place. The rest is taken when it is followed.
 * @param {Place} changes @param {(Node | string)[]} children
 */
export function link(changes, ...children) {
  const anchor = document.createElement('a');
  const aim = () => (anchor.href = linkTo({ ...here(), ...changes }));
  aim();
  ['click', 'pointerdown', 'focus'].forEach((type) => anchor.addEventListener(type, aim));
  anchor.append(...children);
  return anchor;
}

/** Opens a node, and lets the matrix follow it. @param {string} id @returns {Place} */
export function atNode(id) {
  return { tab: 'node', node: id, with: '', community: '', range: '' };
}

/** @param {number} id @returns {Place} */
export function atCommunity(id) {
  return { tab: 'communities', community: String(id), level: '', node: '', with: '', range: '' };
}
