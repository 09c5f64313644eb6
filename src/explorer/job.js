import { QUICK_SECONDS } from './database.js';
import { element, field, on, say } from './dom.js';
import { NoReply } from './server.js';

/** @import { Database } from './database.js' */
/**
 * A write that a page has started. Its token and title travel as parameters, so any page finds it on the server.
 * @typedef {{token: string, title: string, awaitsReply: boolean, isCancelled: boolean}} Job
 */

const POLL_MILLIS = 250;

/** @type {Record<string, string>} */
const PHASES = { order: 'ordering', borders: 'finding the bands', refinement: 'improving the order' };

// In a cluster, only the member that runs a write knows of it.
const ON_THE_WRITER = { toWriter: true, limitSeconds: QUICK_SECONDS };

/** @type {Job | null} */
let runningJob = null;

export function isWorking() {
  return runningJob !== null;
}

/** Whether the user has done nothing but wait since the job began. */
function isWaitingForJob() {
  return document.activeElement === element('cancel');
}

export function drawJob() {
  element('running').hidden = !runningJob;
  document.querySelectorAll('.writes').forEach((one) => one.toggleAttribute('disabled', isWorking()));
}

/** @param {Job} job @param {string} phase */
function showPhase(job, phase) {
  if (job === runningJob) {
    element('phase').textContent = `${job.title}: ${job.isCancelled ? 'cancelling' : phase}`;
  }
}

/** @param {Job} job @param {string} status as the plugin reports it */
function showStatus(job, status) {
  const [, phase = 'starting', percent = '0'] = /: (.*) (\d+)%$/.exec(status) ?? [];
  showPhase(job, PHASES[phase] ?? phase);
  field('progress').value = percent;
}

/** @param {Job | null} job */
function setRunningJob(job) {
  runningJob = job;
  if (job) {
    showStatus(job, '');
  }
  drawJob();
}

/** The user's jobs that run on the server. @param {Database} database */
async function jobsOn({ server }) {
  /** @type {{rows: {id: string, status: string, token: string, title: string}[]}} */
  const { rows } = await server.send(
    `SHOW TRANSACTIONS YIELD transactionId, database, username, parameters, statusDetails
    WHERE parameters.jobToken IS NOT NULL AND database = toLower($database) AND username IN [$user, '']
    RETURN transactionId AS id, statusDetails AS status, parameters.jobToken AS token, parameters.jobTitle AS title`,
    { database: server.database, user: server.user },
    ON_THE_WRITER,
  );
  return rows;
}

/**
 * Shows the progress and passes a Cancel on. It ends when the job does, or when one without a reply to wait for
 * has left the server. A request that fails is simply made again.
 * @param {Database} database @param {Job} job
 */
async function followJob(database, job) {
  while (job === runningJob) {
    try {
      const transaction = (await jobsOn(database)).find(({ token }) => token === job.token);
      if (transaction && job.isCancelled) {
        await database.server.send('TERMINATE TRANSACTION $id', { id: transaction.id }, ON_THE_WRITER);
      } else if (transaction) {
        showStatus(job, transaction.status);
      } else if (!job.awaitsReply) {
        return;
      }
    } catch {
      showPhase(job, 'the server does not say how far it is');
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
  }
}

/** @param {Database} database @param {Job} job */
function endJob(database, job) {
  if (job === runningJob) {
    setRunningJob(null);
  }
  database.lookAgain();
}

/** @param {Job} job */
function endedUnseen({ title, isCancelled }) {
  const ending = isCancelled
    ? 'was cancelled, unless it was done already'
    : 'has ended, but this page did not get its reply';
  return `${title} ${ending}. "Results" shows what is stored now.`;
}

/**
 * After connecting, shows the job that runs there, and none of the server before. It may have been started before a
 * reload, or in another tab.
 * @param {Database} database
 */
export async function resumeJob(database) {
  setRunningJob(null);
  // The page works without this, so a failure is no reason to stop.
  const [found] = await jobsOn(database).catch(() => []);
  if (found && !runningJob) {
    const job = { token: found.token, title: found.title, awaitsReply: false, isCancelled: false };
    setRunningJob(job);
    await followJob(database, job);
    if (job === runningJob) {
      say([endedUnseen(job)]);
    }
    endJob(database, job);
  }
}

/**
 * Runs a write, shows its progress on every screen, and lets the user cancel it.
 * @template Row
 * @param {Database} database @param {string} title @param {string} statement
 * @param {{property: string} & Record<string, unknown>} parameters property is the name of the result
 * @returns {Promise<{rows: Row[] | null, isCancelled: boolean, isStillWaiting: boolean}>} no rows if Cancel stopped it
 */
export async function runJob(database, title, statement, parameters) {
  const token = crypto.getRandomValues(new Uint32Array(3)).join('-');
  const job = { token, title, awaitsReply: true, isCancelled: false };
  say([]);
  setRunningJob(job);
  element('cancel').focus();
  const following = followJob(database, job);
  try {
    /** @type {{rows: Row[], bookmarks: string[]}} */
    const { rows, bookmarks } = await database.server.send(
      statement,
      { ...parameters, jobToken: token, jobTitle: title },
      { toWriter: true },
    );
    database.server.bookmarks = bookmarks;
    return { rows, isCancelled: job.isCancelled, isStillWaiting: isWaitingForJob() };
  } catch (failure) {
    if (failure instanceof NoReply) {
      job.awaitsReply = false;
      await following;
      throw job === runningJob ? new Error(endedUnseen(job), { cause: failure }) : failure;
    } else if (job.isCancelled) {
      return { rows: null, isCancelled: true, isStillWaiting: false };
    }
    throw failure;
  } finally {
    database.noteWrite(parameters.property);
    endJob(database, job);
  }
}

on('cancel', 'click', () => {
  if (runningJob) {
    runningJob.isCancelled = true;
    showPhase(runningJob, '');
  }
});
