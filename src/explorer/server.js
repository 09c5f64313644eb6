/** @typedef {{data?: {fields: string[], values: unknown[][]}, errors?: {code: string, message: string}[]}} Answer */

const NO_PLUGIN =
  'This server does not offer the bands plugin, version 1.2 or later. Copy bands.jar into its plugins ' +
  'folder and restart it. If dbms.security.procedures.allowlist is set, add bands.* to it.';

/** A Neo4j server's Query API. The credentials live here and nowhere else. */
export class Server {
  #url;
  /** @type {Record<string, string>} */
  #headers = { 'Content-Type': 'application/json', Accept: 'application/json' };

  /** @param {string} address @param {string} database @param {string} user @param {string} password */
  constructor(address, database, user, password) {
    const full = address.includes('://') ? address.trim() : `http://${address.trim()}`;
    if (!/^https?:\/\/[^/]/i.test(full) || !URL.canParse(full)) {
      throw new Error(`Give the server's HTTP address as "Address", such as http://localhost:7474.`);
    }
    const url = new URL(full);
    /** Without any user or password that was typed into it. */
    this.address = url.origin + url.pathname.replace(/\/(browser\b.*)?$/, '');
    this.database = database;
    this.#url = `${this.address}/db/${encodeURIComponent(database)}/query/v2`;
    if (password) {
      const bytes = new TextEncoder().encode(`${user}:${password}`);
      this.#headers.Authorization = `Basic ${btoa(String.fromCharCode(...bytes))}`;
    }
  }

  /**
   * The rows of a statement. Users' names go in the parameters.
   * @template Row
   * @param {string} statement @param {Record<string, unknown>} [parameters]
   * @returns {Promise<Row[]>}
   */
  async run(statement, parameters = {}) {
    const response = await fetch(this.#url, {
      method: 'POST',
      headers: this.#headers,
      body: JSON.stringify({ statement, parameters }),
      // Keeps the browser from asking for a password itself, and from remembering one.
      credentials: 'omit',
    }).catch(() => null);
    /** @type {Answer} */
    const answer = (await response?.json().catch(() => null)) ?? {};
    const data = answer.data;
    if (!data || answer.errors?.length) {
      throw new Error(this.#explain(response?.status, answer.errors?.[0]));
    }
    return data.values.map(
      (row) => /** @type {Row} */ (Object.fromEntries(data.fields.map((name, i) => [name, row[i]]))),
    );
  }

  /** @param {number | undefined} status @param {{code: string, message: string} | undefined} error */
  #explain(status, error) {
    if (status === 401) {
      return 'The server refused the user or the password. Give those of Neo4j Browser as "User" and "Password".';
    }
    if (!error) {
      return (
        `No Neo4j Query API answers at ${this.address}. Check that the server is running, that it is 5.26 or ` +
        'later, and that "Address" is its HTTP address: usually port 7474, not Bolt on 7687.'
      );
    }
    if (error.code.endsWith('DatabaseNotFound')) {
      return 'The server has no database of that name. The usual "Database" is neo4j.';
    }
    if (error.code.endsWith('CredentialsExpired')) {
      return 'This password must be changed first. Log in with Neo4j Browser, which asks for a new one.';
    }
    if (error.code.endsWith('ProcedureNotFound')) {
      return NO_PLUGIN;
    }
    return error.message.replace(/^Failed to invoke .*?Exception: /s, '');
  }
}
