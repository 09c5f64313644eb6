/**
 * @typedef {{code: string, message: string}} ServerError
 * @typedef {{data?: {fields: string[], values: unknown[][]}, errors?: ServerError[], bookmarks?: string[]}} Reply
 * @typedef {{toWriter?: boolean, limitSeconds?: number}} Sending
 */

const NO_PLUGIN =
  'This server lacks the bands plugin, or has an older one than this page needs. Copy bands.jar into its ' +
  'plugins folder and restart it. If dbms.security.procedures.allowlist is set, add bands.* to it.';

/** No reply came, so the statement may or may not have run. */
export class NoReply extends Error {}

/** The server asks for a password, and none was given. */
export class NoPassword extends Error {}

/** Null for anything but an HTTP address, whose scheme may be left out. @param {string} address */
export function httpUrlOf(address) {
  const full = address.includes('://') ? address.trim() : `http://${address.trim()}`;
  return /^https?:\/\/[^/]/i.test(full) && URL.canParse(full) ? new URL(full) : null;
}

/** A Neo4j server's Query API. The credentials live here and nowhere else. */
export class Server {
  #url;
  /** @type {Record<string, string>} */
  #headers = { 'Content-Type': 'application/json', Accept: 'application/json' };
  #hasReplied = false;
  /** Those of the page's last write. They make any member of a cluster wait until it has that write. @type {string[]} */
  bookmarks = [];

  /** @param {string} address @param {string} database @param {string} user @param {string} password */
  constructor(address, database, user, password) {
    const url = httpUrlOf(address);
    if (!url) {
      throw new Error(`Give the server's HTTP address as "Address", such as http://localhost:7474.`);
    }
    /** Without any user or password that was typed into it. */
    this.address = url.origin + url.pathname.replace(/\/(browser\b.*)?$/, '');
    this.database = database.trim();
    this.user = user;
    this.#url = `${this.address}/db/${encodeURIComponent(this.database)}/query/v2`;
    if (password) {
      const bytes = new TextEncoder().encode(`${user}:${password}`);
      this.#headers.Authorization = `Basic ${btoa(String.fromCharCode(...bytes))}`;
    }
  }

  /**
   * Runs a statement. Users' names go in the parameters. The reply's bookmarks change with each write by anyone.
   * @template Row
   * @param {string} statement @param {Record<string, unknown>} [parameters] @param {Sending} [sending]
   * @returns {Promise<{rows: Row[], bookmarks: string[]}>}
   */
  async send(statement, parameters = {}, { toWriter = false, limitSeconds } = {}) {
    const signal = limitSeconds ? AbortSignal.timeout(1000 * limitSeconds) : null;
    const accessMode = toWriter ? 'WRITE' : 'READ';
    const response = await fetch(this.#url, {
      method: 'POST',
      headers: this.#headers,
      body: JSON.stringify({ statement, parameters, accessMode, bookmarks: this.bookmarks }),
      // Keeps the browser from asking for a password itself, and from remembering one.
      credentials: 'omit',
      signal,
    }).catch(() => null);
    /** @type {Reply} */
    const { data, errors, bookmarks = [] } = (await response?.json().catch(() => null)) ?? {};
    if (response?.status === 401) {
      throw this.#refusal();
    } else if (errors?.length) {
      throw new Error(explain(errors[0]));
    } else if (!data) {
      throw new NoReply(this.#explainSilence(signal?.aborted ? ` within ${limitSeconds} seconds` : ''));
    }
    this.#hasReplied = true;
    const rows = data.values.map((values) => /** @type {Row} */ (rowOf(data.fields, values)));
    return { rows, bookmarks };
  }

  #refusal() {
    return this.#headers.Authorization
      ? new Error(
          'The server refused the user or the password. Give those of Neo4j Browser as "User" and "Password".',
        )
      : new NoPassword('Give your "Password", and press "Connect".');
  }

  /** A browser does not tell a page why a request failed, so this lists the likely causes. @param {string} when */
  #explainSilence(when) {
    if (this.#hasReplied) {
      return `The server did not answer${when}. It may be busy or down, or the connection was lost.`;
    }
    return [
      `No Neo4j Query API answers at ${this.address}${when}. Check that the server is running, that it is 5.26`,
      'or later, and that "Address" is its HTTP address: usually port 7474, not Bolt on 7687.',
      this.address.startsWith('https')
        ? 'If this browser does not trust its certificate, open the address in another tab to see why.'
        : '',
      'If dbms.security.http_access_control_allow_origin is set there, it must allow this page: * does.',
    ].join(' ');
  }
}

/** A loop is several times as quick as Object.fromEntries, and there may be a million rows. @param {string[]} fields @param {unknown[]} values */
function rowOf(fields, values) {
  /** @type {Record<string, unknown>} */
  const row = {};
  for (let i = 0; i < fields.length; i++) {
    row[fields[i]] = values[i];
  }
  return row;
}

/** @param {ServerError} error */
function explain({ code, message }) {
  if (code.endsWith('DatabaseNotFound')) {
    return 'The server has no database of that name. The usual "Database" is neo4j.';
  }
  if (code.endsWith('CredentialsExpired')) {
    return 'This password must be changed first. Log in with Neo4j Browser, which asks for a new one.';
  }
  if (code.endsWith('ProcedureNotFound') || message.startsWith('Unknown procedure output')) {
    return NO_PLUGIN;
  }
  return message.replace(/^Failed to invoke .*?Exception: /s, '');
}
