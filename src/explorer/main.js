import { drawConnection } from './connection.js';
import { attempt, element, moveFocusIfAsked, say } from './dom.js';
import { drawJob, isWorking } from './job.js';
import { Panel } from './panel.js';
import { amend, here, linkTo, onThisServer, redraw } from './place.js';
import { drawResult, forgetView } from './result.js';
import { drawStart, forgetPatterns } from './start.js';
import { candidatesFor, placeOf, titleOf } from './stored.js';

/** @import { Database } from './database.js' */
/** @import { Place } from './place.js' */
/** @import { StoredResult } from './stored.js' */
/** @typedef {{screen: 'start' | 'view' | '', title: string}} Drawn */

const LOOK_MILLIS = 2_000;
/** While the notices say what the page waits for. @type {Drawn} */
const NO_SCREEN = { screen: '', title: '' };

/** @type {Panel<{results: StoredResult[], open: StoredResult | undefined}>} */
const listingPanel = new Panel('listing', 'Reading the results …');
/** @type {Database | undefined} */
let openedDatabase;

/** The stored results, and the one that a place names. @param {Database} database @param {Place} place */
async function readListing(database, place) {
  const results = await database.results();
  const { label } = place;
  for (const result of !place.list && (place.result || label) ? candidatesFor(results, place) : []) {
    const holdsLabel =
      !label ||
      result.labels?.includes(label) ||
      (await database.paced(() => database.labelSets(result))).some(({ labels }) => labels.includes(label));
    if (holdsLabel) {
      return { results, open: result };
    }
  }
  return { results, open: undefined };
}

/** Draws the list or a result. @param {Database} database @param {Place} place @returns {Drawn} */
function drawDatabase(database, place) {
  const listing = listingPanel.show({
    inputs: [database, place.list, place.result, place.label, place.run],
    revision: database.revision,
    read: () => readListing(database, place),
  });
  if (!listing) {
    return NO_SCREEN;
  }
  const { results, open } = listing;
  if (!place.list && !place.result && !place.label) {
    // A place that names nothing means the only result, if there is just one.
    amend(results.length === 1 && results[0].state === 'whole' ? placeOf(results[0]) : { list: '1' });
    return NO_SCREEN;
  }
  if (open && place.label && !open.labels?.includes(place.label)) {
    // Finding a result by a label that it does not name reads every node, so that is done only once.
    amend({ label: '', ...placeOf(open) });
    return NO_SCREEN;
  } else if (open?.state === 'whole') {
    return drawResult(database, open, place);
  }
  const problem = open
    ? `"${titleOf(open)}" is ${open.state}. It opens as soon as it is whole.`
    : 'The link names a result that is not stored. Pick another, or press "Discover".';
  drawStart(database, results, place.list ? '' : problem);
  return { screen: 'start', title: '' };
}

/** @param {Drawn} drawn */
function showScreen({ screen, title }) {
  element('start').hidden = screen !== 'start';
  element('view').hidden = element('searchForm').hidden = screen !== 'view';
  element('unweighted').hidden = screen !== '' || !title;
  element('title').textContent = title;
  element('home').hidden = !openedDatabase;
  element('home').setAttribute('href', linkTo(onThisServer({ list: '1' })));
}

/** Draws everything from the URL and from the answers that have arrived. */
function drawPage() {
  const place = here();
  attempt(() => {
    Panel.drawAll(() => {
      openedDatabase = drawConnection(place) ?? undefined;
      showScreen(openedDatabase ? drawDatabase(openedDatabase, place) : NO_SCREEN);
    });
    drawJob();
    moveFocusIfAsked();
  });
}

/** Notices what other clients write, as long as the page can be seen. */
function lookForChanges() {
  if (!document.hidden && !isWorking() && !openedDatabase?.isResting) {
    openedDatabase?.lookAgain();
  }
}

element('home').addEventListener('click', () => {
  forgetPatterns();
  if (here().list) {
    openedDatabase?.lookAgain();
  }
});
window.addEventListener('hashchange', () => {
  say([]);
  if (here().list) {
    forgetView();
  }
  drawPage();
});
window.addEventListener('redraw', drawPage);
setInterval(lookForChanges, LOOK_MILLIS);
redraw();
