import * as d3 from 'd3';
import { inPageTerms } from './advice.js';

export const formatCount = d3.format(',');

/** @param {number} count @param {string} noun @param {string} [plural] */
export function counted(count, noun, plural = `${noun}s`) {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** @param {string} id */
export function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** An input, a select or a button. @param {string} id */
export function field(id) {
  return /** @type {HTMLInputElement} */ (element(id));
}

/**
 * A new element. Strings go in as text, never as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** Smaller text beside a name. @param {(Node | string)[]} children */
export function detail(...children) {
  return make('span', { className: 'detail' }, ' ', ...children);
}

/** @param {string} text @param {() => unknown} action @param {string} [className] */
export function button(text, action, className = '') {
  return make('button', { type: 'button', className, onclick: () => attempt(action) }, text);
}

/** @param {string} colour */
export function swatch(colour) {
  const square = make('span', { className: 'swatch' });
  square.style.background = colour;
  return square;
}

/**
 * Fills a list, or says why it is empty.
 * @param {string} id @param {(Node | string)[][]} items @param {string} [ifEmpty]
 */
export function setItems(id, items, ifEmpty = '') {
  const note = items.length === 0 && ifEmpty ? [make('li', { className: 'note' }, ifEmpty)] : [];
  element(id).replaceChildren(...items.map((parts) => make('li', {}, ...parts)), ...note);
}

/**
 * Fills a select. The first option, if it is given, has the empty value.
 * @param {HTMLElement} select @param {string[]} values @param {string} chosen @param {string} [first]
 */
export function setOptions(select, values, chosen, first) {
  const options = values.map((value) => new Option(value, value, false, value === chosen));
  select.replaceChildren(...(first ? [new Option(first, '')] : []), ...options);
  return select;
}

/** @param {string} text @param {boolean} [isError] */
export function say(text, isError = false) {
  element('message').textContent = text;
  element('message').className = isError ? 'error' : '';
}

/** @param {unknown} failure */
export function reason(failure) {
  return inPageTerms(failure instanceof Error ? failure.message : String(failure));
}

/** Runs an action, and shows its failure. @param {() => unknown} action */
export async function attempt(action) {
  try {
    await action();
  } catch (failure) {
    say(reason(failure), true);
  }
}

/** @param {string} id @param {string} type @param {() => unknown} action */
export function on(id, type, action) {
  element(id).addEventListener(type, (event) => {
    event.preventDefault();
    attempt(action);
  });
}

/** @param {string} text @param {number} longest */
export function shorten(text, longest) {
  // XML has no control characters, and the picture may be saved.
  const characters = [...text.replace(/\p{Cc}/gu, ' ')];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : characters.join('');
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
