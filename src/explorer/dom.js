import * as d3 from 'd3';

export const formatCount = d3.format(',');

/** @param {string} id */
export function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** An input or a select. @param {string} id */
export function field(id) {
  return /** @type {HTMLInputElement} */ (element(id));
}

/** @param {string} text @param {boolean} [isError] */
export function say(text, isError = false) {
  element('message').textContent = text;
  element('message').className = isError ? 'error' : '';
}

/** Runs an action, and shows its failure. @param {() => unknown} action */
export async function attempt(action) {
  try {
    await action();
  } catch (failure) {
    say(failure instanceof Error ? failure.message : String(failure), true);
  }
}

/** @param {string} id @param {string} type @param {() => unknown} action */
export function on(id, type, action) {
  element(id).addEventListener(type, (event) => {
    event.preventDefault();
    attempt(action);
  });
}

/**
 * Fills a select. The first option, if it is given, has the empty value.
 * @param {string} id @param {string[]} values @param {string} [first]
 */
export function setOptions(id, values, first) {
  const options = values.map((value) => new Option(value, value));
  element(id).replaceChildren(...(first ? [new Option(first, '')] : []), ...options);
}

/**
 * Fills a list with links. Names go in as text, never as markup.
 * @param {string} id @param {{name: string, detail: string, open: () => unknown}[]} items
 */
export function setLinks(id, items) {
  const rows = d3.select(element(id)).html('').selectAll('li').data(items).join('li');
  rows
    .append('button')
    .text((item) => item.name)
    .on('click', (_, item) => attempt(item.open));
  rows.append('span').text((item) => ` ${item.detail}`);
}

/** @param {string} text @param {number} longest */
export function shorten(text, longest) {
  // XML has no control characters, and the picture may be saved.
  const characters = [...text.replace(/\p{Cc}/gu, ' ')];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : characters.join('');
}

/** Downloads a picture. @param {string} id @param {string} name */
export function saveSvg(id, name) {
  const link = document.createElement('a');
  const markup = new XMLSerializer().serializeToString(element(id));
  link.href = URL.createObjectURL(new Blob([markup], { type: 'image/svg+xml' }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Tells an answer that is still wanted from one that a later request has overtaken. */
export class Latest {
  #count = 0;

  /** @returns {() => boolean} whether no other request has begun since */
  begin() {
    const own = ++this.#count;
    return () => own === this.#count;
  }
}
