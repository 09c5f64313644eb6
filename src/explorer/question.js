import { element, make } from './dom.js';

/**
 * Asks before something is replaced or removed. The focus starts on Cancel, so a stray Enter loses nothing.
 * @template {string} Choice
 * @param {string} question @param {Partial<Record<Choice, string>>} choices the text of each one's button
 * @returns {Promise<Choice | ''>} empty for Cancel
 */
export function ask(question, choices) {
  const dialog = /** @type {HTMLDialogElement} */ (element('question'));
  element('questionText').textContent = question;
  element('choices').replaceChildren(
    ...Object.entries(choices).map(([value, text]) => make('button', { value }, String(text))),
    make('button', { value: '', autofocus: true }, 'Cancel'),
  );
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(/** @type {Choice | ''} */ (dialog.returnValue));
  });
}

// A question belongs to the place where it was asked.
window.addEventListener('hashchange', () => /** @type {HTMLDialogElement} */ (element('question')).close());
