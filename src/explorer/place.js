/**
 * Where the user is. It lives in the URL's fragment, and the page is drawn from it alone. So links, Back,
 * Forward and reload all work. Links of version 1.1 have only address, label, type and weight.
 */
const PLACE_KEYS = /** @type {const} */ ([
  // The server.
  'address',
  'database',
  // The list of results, or one result.
  'list',
  'result',
  'label',
  'run',
  // How the result is read.
  'type',
  'weight',
  'names',
  // What is open.
  'tab',
  'community',
  'node',
  'with',
  'group',
  'range',
  // The tabs' controls.
  'level',
  'sort',
  'rings',
  'direction',
  'target',
  'directed',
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

/** A place on the same server, with nothing of the open result. @param {Place} place */
export function onThisServer(place) {
  const { address, database, names } = here();
  return { address, database, names, ...place };
}

/** Moves on, with an entry in the history. @param {Place} changes */
export function go(changes) {
  location.hash = linkTo({ ...here(), ...changes });
}

/** Corrects the current entry of the history. @param {Place} changes */
export function amend(changes) {
  history.replaceState(null, '', linkTo({ ...here(), ...changes }));
  redraw();
}

/** Has the page drawn again, as soon as the running code is done. */
export function redraw() {
  queueMicrotask(() => window.dispatchEvent(new Event('redraw')));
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
