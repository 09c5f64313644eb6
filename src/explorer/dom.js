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

/** Text that says why there is nothing to show. @param {string} text */
export function note(text) {
  return make('p', { className: 'note' }, text);
}

/** Text that says that something is not as it was. @param {string} text */
export function changeNote(text) {
  return make('p', { className: 'changed' }, text);
}

/**
 * A list, or the reason why it is empty.
 * @param {(Node | string)[][]} items @param {string} [className] @param {string} [ifEmpty]
 */
export function list(items, className = '', ifEmpty = '') {
  if (items.length === 0) {
    return note(ifEmpty);
  }
  const tag = className === 'numbered' ? 'ol' : 'ul';
  return make(tag, { className }, ...items.map((parts) => make('li', {}, ...parts)));
}

/** @param {HTMLElement} select @param {string[][]} options each a value and its text @param {string} chosen */
export function setOptions(select, options, chosen) {
  select.replaceChildren(...options.map(([value, text]) => new Option(text, value, false, value === chosen)));
}

/** Shows a message that stays in view, or with no parts takes it away. @param {(Node | string)[]} parts @param {'error' | ''} [kind] */
export function say(parts, kind = '') {
  const close = Object.assign(
    button('×', () => say([]), 'close'),
    { ariaLabel: 'Close the message' },
  );
  element('message').replaceChildren(...(parts.length ? [make('span', {}, ...parts), close] : []));
  element('message').className = kind;
}

/** @type {HTMLElement | null} */
let nextFocus = null;

/** Has the keyboard go on from a heading, which is scrolled into view, once the page is drawn. @param {HTMLElement} heading */
export function askForFocus(heading) {
  nextFocus = Object.assign(heading, { tabIndex: -1 });
  return heading;
}

/** The focus is moved only if it is lost, as when the link that was followed is gone. */
export function moveFocusIfAsked() {
  const focused = document.activeElement;
  if (nextFocus?.checkVisibility() && (focused === document.body || !focused?.checkVisibility())) {
    nextFocus.focus({ preventScroll: true });
    nextFocus.scrollIntoView({ block: 'nearest' });
  }
  nextFocus = null;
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
    say([reason(failure)], 'error');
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
