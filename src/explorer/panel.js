import { button, element, make, reason, say } from './dom.js';
import { redraw } from './place.js';

// A request that takes this long may have been lost, so the panel offers to repeat it.
const LONG_WAIT_MILLIS = 10_000;

/** @param {unknown[]} inputs @param {unknown[] | undefined} earlier */
function areSame(inputs, earlier) {
  return inputs.length === earlier?.length && inputs.every((input, i) => input === earlier[i]);
}

/** A reply that no longer fits the result. A panel goes on waiting, since it is about to get new inputs. */
export class Outdated extends Error {}

/** @type {Map<string, unknown[]>} */
const lastInputs = new Map();

/**
 * Draws a part that needs no request. It is left alone while its inputs stay, so it keeps the focus.
 * @param {string} part any name of its own @param {unknown[]} inputs @param {() => void} draw
 */
export function ifChanged(part, inputs, draw) {
  if (!areSame(inputs, lastInputs.get(part))) {
    lastInputs.set(part, inputs);
    draw();
  }
}

/** @param {HTMLElement} box */
function isInView(box) {
  const { top, bottom } = box.getBoundingClientRect();
  return box.checkVisibility() && top >= 0 && bottom <= window.innerHeight;
}

/**
 * A part of the page that shows the answer to one question. All reading goes through a panel.
 *
 * The whole page is drawn from the URL, without waiting, whenever the URL changes or an answer arrives. Each
 * time, a panel is told its inputs. If they are new, it empties itself and asks. It drops a reply to older inputs.
 * @template Answer
 */
export class Panel {
  /** @type {Set<Panel<any>>} */
  static #all = new Set();

  #box;
  #waitingText;
  #status = make('p', { className: 'status', role: 'status' });
  #content = make('div', {});
  /** @type {unknown[] | undefined} */
  #inputs;
  /** @type {unknown} */
  #revision;
  /** @type {Answer | undefined} */
  #answer;
  /** Stands for the request whose reply is still wanted. @type {object | null} */
  #request = null;
  /** Why the last request failed, if it did. */
  #failure = '';
  #isAnnounced = false;
  #isShown = false;

  /** @param {string} id an empty element @param {string} waitingText */
  constructor(id, waitingText) {
    this.#box = element(id);
    this.#box.append(this.#status, this.#content);
    this.#waitingText = waitingText;
    Panel.#all.add(this);
  }

  /**
   * Draws the page, and hides the panels that it did not show. They keep their answers, but not their failures.
   * @param {() => void} drawPage
   */
  static drawAll(drawPage) {
    Panel.#all.forEach((panel) => (panel.#isShown = false));
    drawPage();
    for (const panel of Panel.#all) {
      panel.#box.hidden = !panel.#isShown;
      if (!panel.#isShown && panel.#failure) {
        panel.forget();
      }
    }
    Panel.#all.forEach((panel) => panel.#announceIfOutOfView());
  }

  /**
   * @param {object} question
   * @param {unknown[]} question.inputs all that the answer depends on, compared by identity
   * @param {unknown} [question.revision] when only this changes, the panel asks again and keeps the old answer meanwhile
   * @param {(isWanted: () => boolean) => Promise<Answer>} question.read
   * @param {(answer: Answer) => (Node | string)[]} [question.draw] gives the panel's content
   * @returns {Answer | undefined} nothing until the answer is there
   */
  show({ inputs, revision, read, draw = () => [] }) {
    this.#isShown = true;
    if (!areSame(inputs, this.#inputs)) {
      this.#inputs = inputs;
      this.#answer = undefined;
      this.#isAnnounced = false;
      this.#content.replaceChildren();
      this.#setStatus('waiting', this.#waitingText);
      this.#load(revision, read, draw);
    } else if (revision !== this.#revision && !this.#request) {
      this.#load(revision, read, draw);
    }
    return this.#answer;
  }

  get hasFailed() {
    return this.#failure !== '';
  }

  /** Makes the panel ask again when it is next shown. */
  forget() {
    this.#inputs = undefined;
    this.#request = null;
    this.#failure = '';
  }

  /**
   * @param {unknown} revision @param {(isWanted: () => boolean) => Promise<Answer>} read
   * @param {(answer: Answer) => (Node | string)[]} draw
   */
  async #load(revision, read, draw) {
    const request = (this.#request = {});
    const isWanted = () => this.#request === request;
    this.#revision = revision;
    this.#failure = '';
    setTimeout(() => {
      if (isWanted()) {
        this.#setStatus('waiting', this.#waitingText, ' ', this.#retryButton());
      }
    }, LONG_WAIT_MILLIS);
    try {
      const answer = await read(isWanted);
      if (isWanted()) {
        this.#content.replaceChildren(...draw(answer));
        this.#answer = answer;
        this.#setStatus('');
      }
    } catch (failure) {
      if (failure instanceof Outdated) {
        return;
      } else if (isWanted()) {
        this.#failure = reason(failure);
        this.#setStatus('error', this.#failure, ' ', this.#retryButton());
      }
    }
    if (isWanted()) {
      this.#request = null;
      redraw();
    }
  }

  /** A failure that is scrolled away or on another tab is repeated once among the notices. */
  #announceIfOutOfView() {
    if (this.#failure && !this.#isAnnounced && !isInView(this.#status)) {
      this.#isAnnounced = true;
      say([this.#failure, ' ', this.#retryButton()], 'error');
    }
  }

  #retryButton() {
    return button('Try again', () => {
      say([]);
      this.forget();
      redraw();
    });
  }

  /** @param {'waiting' | 'error' | ''} kind @param {(Node | string)[]} children */
  #setStatus(kind, ...children) {
    this.#status.className = `status ${kind}`;
    this.#status.replaceChildren(...children);
  }
}
