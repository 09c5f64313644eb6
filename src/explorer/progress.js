import { element, field } from './dom.js';

/** @import { Database } from './database.js' */

const POLL_MILLIS = 250;

/** @type {Record<string, string>} */
const PHASES = { order: 'ordering', borders: 'finding the bands', refinement: 'improving the order' };

/** @param {boolean} running */
function showRunning(running) {
  element('running').hidden = !running;
  element('start')
    .querySelectorAll('li button')
    .forEach((one) => one.toggleAttribute('disabled', running));
}

/** @param {string} status as the plugin reports it */
function showStatus(status) {
  const [, phase = 'starting', percent = '0'] = /: (.*) (\d+)%$/.exec(status) ?? [];
  element('phase').textContent = `Working: ${PHASES[phase] ?? phase}`;
  field('progress').value = percent;
}

/**
 * Shows a call's progress while it runs, and lets the user cancel it.
 * @template Answer
 * @param {Database} database @param {(token: string) => Promise<Answer>} call must pass the token as a parameter
 * @returns {Promise<Answer | null>} null if it was cancelled
 */
export async function withProgress(database, call) {
  const token = crypto.getRandomValues(new Uint32Array(3)).join('-');
  let cancelled = false;
  let running = true;
  const watch = async () => {
    while (running) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
      const transaction = running ? await database.progress(token) : undefined;
      if (transaction && cancelled) {
        await database.terminate(transaction.id);
      } else if (transaction) {
        showStatus(transaction.status);
      }
    }
  };
  element('cancel').onclick = () => {
    cancelled = true;
    element('phase').textContent = 'Cancelling';
  };
  showStatus('');
  showRunning(true);
  element('cancel').focus();
  const answer = call(token);
  watch().catch(() => (element('phase').textContent = 'Working. The server does not show how far.'));
  try {
    return await answer;
  } catch (failure) {
    if (cancelled) {
      return null;
    }
    throw failure;
  } finally {
    running = false;
    showRunning(false);
  }
}
