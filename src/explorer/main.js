import { attempt, element, field, formatCount, Latest, on, saveSvg, say, setOptions } from './dom.js';
import { Graph, readNames } from './graph.js';
import { ResultView } from './result.js';
import { Server } from './server.js';

/** @import { StoredResult } from './graph.js' */

const NAME_LIKE = ['name', 'title', 'code', 'id'];

const link = new URLSearchParams(location.hash.slice(1));
const view = new ResultView();
const listings = new Latest();
/** @type {Server | null} */
let server = null;
/** @type {string[]} */
let usualCaptions = [];
/** @type {StoredResult[]} */
let results = [];

/** @param {StoredResult} [result] */
function chosenGraph(result) {
  const caption = field('caption').value;
  const choice = {
    labels: [...new Set([field('label').value, field('secondLabel').value].filter(Boolean))],
    type: field('type').value || '*',
    captions: caption ? [caption, ...usualCaptions] : usualCaptions,
    weight: field('weight').value || null,
  };
  return new Graph(/** @type {Server} */ (server), choice, result);
}

async function connect() {
  view.hide();
  element('main').hidden = true;
  say('Connecting …');
  server = new Server(
    field('address').value,
    field('database').value,
    field('user').value,
    field('password').value,
  );
  const { labels, types, keys } = await readNames(server);
  if (labels.length === 0) {
    throw new Error('This database has no labelled nodes. Load a graph first, or give another database.');
  }
  usualCaptions = NAME_LIKE.filter((key) => keys.includes(key));
  setOptions('label', labels);
  setOptions('secondLabel', labels, 'no other label');
  setOptions('type', types, 'all types');
  setOptions('caption', keys, usualCaptions.join(' or ') || 'none');
  setOptions('weight', keys, 'none');
  for (const id of ['label', 'type', 'weight']) {
    const wanted = link.get(id);
    if (wanted && [...labels, ...types, ...keys].includes(wanted)) {
      field(id).value = wanted;
    }
  }
  element('main').hidden = false;
  await listResults();
}

/** @param {string} [property] the result to prefer @param {string} [note] */
async function listResults(property, note) {
  view.hide();
  const isWanted = listings.begin();
  const found = await chosenGraph().results();
  if (!isWanted()) {
    return;
  }
  results = found;
  element('result').replaceChildren(
    ...results.map((one, i) => new Option(`${one.property} (${formatCount(one.count)} nodes)`, String(i))),
  );
  if (results.length === 0) {
    element('discovery').toggleAttribute('open', true);
    throw new Error(
      `No node with the label ${field('label').value} holds a result. Press "Discover and store", or pick another label.`,
    );
  }
  field('result').value = String(
    Math.max(
      0,
      results.findIndex((one) => one.property === property),
    ),
  );
  await showResult(note);
}

async function showResult(note = '') {
  const result = results[Number(field('result').value)];
  if (result?.run.startsWith('c') && !field('secondLabel').value) {
    field('secondLabel').value = (await chosenGraph(result).missingLabel()) ?? '';
    if (field('secondLabel').value) {
      await listResults(result.property, note);
      return;
    }
  }
  if (result) {
    await view.show(chosenGraph(result), note);
  }
}

async function discover() {
  say('Discovering …');
  const property = field('writeProperty').value;
  field('discover').disabled = true;
  try {
    const { bandCount, warnings } = await chosenGraph().discover(
      Number(field('k').value) || null,
      field('method').value,
      property,
    );
    await listResults(
      property,
      [`Stored ${bandCount} ${bandCount === 1 ? 'band' : 'bands'}.`, ...warnings].join(' '),
    );
  } finally {
    field('discover').disabled = false;
  }
}

on('connection', 'submit', () => connect());
on('label', 'change', () => {
  field('secondLabel').value = '';
  return listResults();
});
on('secondLabel', 'change', () => listResults());
['type', 'caption', 'weight', 'result'].forEach((id) => on(id, 'change', () => showResult()));
on('discoverForm', 'submit', discover);
on('range', 'submit', () => view.matrix?.show(Number(field('from').value), Number(field('to').value)));
on('whole', 'click', () => view.matrix?.show());
on('searchForm', 'submit', () => view.search(field('search').value));
on('saveMatrix', 'click', () => saveSvg('matrix', 'bands-matrix.svg'));
on('saveRings', 'click', () => saveSvg('rings', 'bands-rings.svg'));

// A link names a server but never a password, so it connects only where none is needed.

if (link.has('address')) {
  field('address').value = link.get('address') ?? '';
  attempt(connect);
}
