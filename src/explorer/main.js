import { Database } from './database.js';
import { attempt, element, field, Latest, on, say } from './dom.js';
import { saveSvg } from './download.js';
import { go, here, linkTo, note, onThisServer } from './place.js';
import { ResultView } from './result.js';
import { SearchBox } from './search.js';
import { Server } from './server.js';
import { placeOf, StartView, titleOf } from './start.js';

/** @import { Place } from './place.js' */

const DEFAULT_DATABASE = 'neo4j';

const searchBox = new SearchBox();
const moves = new Latest();
/** @type {{database: Database, start: StartView} | null} */
let session = null;
/** The result on the screen, and what it was read with. @type {{view: ResultView, key: string} | null} */
let onScreen = null;
// What to say when the next result is drawn.
let nextRemark = '';

/** @param {'login' | 'start' | 'view' | ''} name @param {string} [title] */
function showScreen(name, title = '') {
  ['login', 'start', 'view'].forEach((id) => (element(id).hidden = id !== name));
  ['home', 'server'].forEach((id) => (element(id).hidden = !session));
  element('server').ariaExpanded = 'false';
  element('title').textContent = title;
  element('home').setAttribute('href', linkTo(onThisServer({ list: '1' })));
  if (name !== 'view') {
    onScreen?.view.close();
    onScreen = null;
    searchBox.use(null);
  }
}

async function connect() {
  const server = new Server(
    field('address').value,
    field('database').value,
    field('user').value,
    field('password').value,
  );
  const database = new Database(server);
  say('Connecting …');
  await database.list();
  const start = new StartView(database, (result, remark) => {
    nextRemark = remark;
    location.hash = linkTo(placeOf(result));
  });
  const elsewhere = session && !isOn(server, here());
  session = { database, start };
  history.replaceState(
    null,
    '',
    linkTo({
      ...(elsewhere ? {} : here()),
      address: server.address,
      database: server.database === DEFAULT_DATABASE ? '' : server.database,
    }),
  );
  element('server').textContent = `${new URL(server.address).host} / ${server.database}`;
  showScreen('');
  await follow(false);
}

/** @param {Server} server @param {Place} place */
function isOn(server, { address, database = DEFAULT_DATABASE }) {
  return server.address === address?.replace(/\/$/, '') && server.database === database;
}

/** The result that a place names, or the only one if it names none. @param {Database} database @param {Place} place */
async function resultAt(database, { list, result: property, label, run }) {
  const whole = database.results.filter((result) => result.state === 'whole');
  if (list || !(property || label)) {
    return !list && database.results.length === 1 ? whole.at(0) : undefined;
  }
  for (const result of whole.filter(
    (one) => (!property || one.property === property) && one.run.startsWith(run ?? ''),
  )) {
    const isListed = result.labels && (label === '*' || !result.labels.includes('*'));
    if (!label || (isListed ? result.labels : await database.labelsOn(result))?.includes(label)) {
      return result;
    }
  }
  say('The link names a result that is not stored, or not whole. Pick another, or press "Discover".', true);
  return undefined;
}

/** Shows the place that the URL names. @param {boolean} refresh whether the list of results may be out of date */
async function follow(refresh) {
  const isWanted = moves.begin();
  const place = here();
  if (!session || !isOn(session.database.server, place)) {
    return askToConnect(place);
  }
  const { database, start } = session;
  say(nextRemark);
  nextRemark = '';
  const stays = onScreen?.key === keyOf(place);
  const result = stays ? onScreen?.view.graph.result : await resultAt(database, place);
  if (!result) {
    showScreen('start');
    await (refresh && database.list());
    return start.show();
  }
  if (!stays) {
    showScreen('', `${titleOf(result)}: reading the matrix …`);
    const draw = await ResultView.read(database, result, place).catch((failure) => {
      showScreen('', titleOf(result));
      throw failure;
    });
    if (!isWanted()) {
      return undefined;
    }
    note(placeOf(result));
    onScreen = { view: draw(), key: keyOf(here()) };
    showScreen('view', titleOf(result));
    searchBox.use(onScreen.view.graph);
  }
  return onScreen?.view.moveTo(place);
}

/** What a result must be read again for. @param {Place} place */
function keyOf({ list, result, label, run, type, weight, names }) {
  return JSON.stringify([list, result, label, run, type, weight, names]);
}

/** A link never carries a password, and one that was typed goes to no other server. @param {Place} place */
async function askToConnect({ address, database = DEFAULT_DATABASE }) {
  session = null;
  showScreen('login');
  field('password').value = '';
  if (address) {
    field('address').value = address;
    field('database').value = database;
    // It connects at once where no password is needed.
    await connect().catch((failure) => {
      if (!/refused the user/.test(failure.message)) {
        throw failure;
      }
      say('Give your "Password", and press "Connect".');
      field('password').focus();
    });
  }
}

on('connection', 'submit', connect);
on('server', 'click', () => {
  element('login').hidden = !element('login').hidden;
  element('server').ariaExpanded = String(!element('login').hidden);
});
element('home').addEventListener('click', () => here().list && attempt(() => follow(true)));
on('range', 'submit', () => go({ range: `${field('from').value}-${field('to').value}` }));
on('whole', 'click', () =>
  here().range ? go({ range: '', community: '', node: '', with: '' }) : onScreen?.view.matrix.show(),
);
on('level', 'change', () => go({ level: field('level').value }));
on('type', 'change', () => go({ type: field('type').value, weight: '', community: '', tab: 'settings' }));
on('weight', 'change', () => go({ weight: field('weight').value, community: '', tab: 'settings' }));
['direction', 'target'].forEach((id) => on(id, 'change', () => onScreen?.view.node.suggest()));
on('directed', 'change', () => onScreen?.view.surprises.show());
on('saveMatrix', 'click', () => saveSvg('matrix', 'bands-matrix.svg'));
on('saveRings', 'click', () => saveSvg('rings', 'bands-rings.svg'));
on('saveSuggestions', 'click', () => onScreen?.view.node.saveSuggestions());
on('saveTies', 'click', () => onScreen?.view.node.saveTies());
on('saveMembers', 'click', () => onScreen?.view.tree?.saveMembers());
on('saveCommunities', 'click', () => onScreen?.view.tree?.saveCommunities());
on('saveSurprises', 'click', () => onScreen?.view.surprises.save());
window.addEventListener('hashchange', () => attempt(() => follow(true)));
attempt(() => follow(false));
