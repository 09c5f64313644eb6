import { Database } from './database.js';
import { element, field, make, on, say } from './dom.js';
import { resumeJob } from './job.js';
import { Panel } from './panel.js';
import { amend, linkTo, redraw } from './place.js';
import { httpUrlOf, NoPassword, Server } from './server.js';

/** @import { Place } from './place.js' */

const DEFAULT_DATABASE = 'neo4j';

/** Null stands for a server that asks for a password. @type {Panel<Database | null>} */
const connecting = new Panel('connecting', 'Connecting …');
/** The server that was last tried, with the password that was typed for it. @type {Server | null} */
let triedServer = null;
let isConnected = false;

/** @param {Server} server @returns {Place} */
function placeOfServer({ address, database }) {
  return { address, database: database === DEFAULT_DATABASE ? '' : database };
}

/** @param {Server | null} one @param {Server} other */
function isSameServer(one, other) {
  return one?.address === other.address && one.database === other.database;
}

/** @param {Server} server */
async function openDatabase(server) {
  const database = new Database(server);
  try {
    await database.latestWrite();
  } catch (failure) {
    if (failure instanceof NoPassword) {
      return null;
    }
    throw failure;
  }
  resumeJob(database);
  return database;
}

/** A link never carries a password, and one that was typed goes to no other server. @param {Place} place */
function serverAt({ address = '', database = DEFAULT_DATABASE }) {
  const named = httpUrlOf(address) && new Server(address, database, field('user').value, '');
  if (named && !isSameServer(triedServer, named)) {
    triedServer = named;
    field('address').value = named.address;
    field('database').value = named.database;
    field('password').value = '';
  }
  return named && triedServer;
}

/** @param {boolean} isOpen */
function showLogin(isOpen) {
  element('login').hidden = !isOpen;
  element('server').ariaExpanded = String(isOpen);
}

/** Connects to the server of a place, or asks for what is missing. @param {Place} place */
export function drawConnection(place) {
  const server = serverAt(place);
  const database =
    server &&
    connecting.show({
      inputs: [server],
      read: () => openDatabase(server),
      draw: (opened) => {
        element('server').textContent = `${new URL(server.address).host} / ${server.database}`;
        if (opened) {
          field('password').value = '';
          return [];
        }
        field('password').focus();
        return [make('p', {}, 'Give your "Password", and press "Connect".')];
      },
    });
  if (isConnected !== Boolean(database)) {
    isConnected = Boolean(database);
    showLogin(!isConnected);
  }
  element('server').hidden = !isConnected;
  return database;
}

on('connection', 'submit', () => {
  const [address, database, user, password] = ['address', 'database', 'user', 'password'].map(
    (id) => field(id).value,
  );
  const server = new Server(address, database, user, password);
  const leaves = isConnected && !isSameServer(triedServer, server);
  triedServer = server;
  say([]);
  if (leaves) {
    history.pushState(null, '', linkTo(placeOfServer(server)));
    redraw();
  } else {
    amend(placeOfServer(server));
  }
});
on('server', 'click', () => showLogin(element('login').hidden));
