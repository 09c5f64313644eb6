/** @import { Server } from './server.js' */
/** @import { Candidate } from './names.js' */

/**
 * @typedef {{property: string, run: string, procedure: string, labels: string[] | null, types: string[] | null,
 *   configuration: Record<string, unknown> | null, nodeCount: number, bandCount: number | null,
 *   newNodes: number | null, state: string}} StoredResult
 * @typedef {{start: string, type: string, end: string, count: number, estimated: boolean}} Pattern
 * @typedef {{key: string, least: number}} Weight
 * @typedef {{bandCount: number, warnings: string[]}} Summary
 */

const MOST_RESULTS = 100;
const MOST_PATTERNS = 30;
// Above this many relationships, the patterns are counted on a sample of this size.
const COUNTED_EXACTLY = 300_000;
const SAMPLE = 200;

// A result's own properties are no names, weights or facts about a node.
export const IS_USERS_KEY = `none(p IN $properties WHERE key IN [p, p + 'Position', p + 'Start', p + 'End', p + 'Run', p + 'Side'])`;

/** The questions that the page asks of a database as a whole. */
export class Database {
  /** @type {StoredResult[]} */
  results = [];

  /** @param {Server} server */
  constructor(server) {
    this.server = server;
  }

  /**
   * @template Row
   * @param {string} statement @param {Record<string, unknown>} [parameters]
   * @returns {Promise<Row[]>}
   */
  run(statement, parameters = {}) {
    const properties = [...new Set(this.results.map((result) => result.property))];
    return this.server.run(statement, { properties, ...parameters });
  }

  /** Reads the largest results anew. */
  async list() {
    this.results = await this.run(`CALL bands.list()
      YIELD writeProperty, run, procedure, nodes, columnNodes, relationships, configuration, nodeCount, bandCount, newNodes, state
      RETURN writeProperty AS property, run, procedure, relationships AS types, configuration, nodeCount, bandCount, newNodes, state,
        CASE procedure WHEN 'bands.corners' THEN nodes + columnNodes ELSE nodes END AS labels
      ORDER BY nodeCount DESC, property, run LIMIT ${MOST_RESULTS}`);
  }

  /** The labels on a result's nodes, the commonest first. @param {StoredResult} result @returns {Promise<string[]>} */
  async labelsOn({ property, run }) {
    /** @type {{label: string}[]} */
    const rows = await this.run(
      `MATCH (n) WHERE n[$property + 'Run'] = $run UNWIND labels(n) AS label
      RETURN label, count(*) AS count ORDER BY count DESC, label LIMIT 50`,
      { property, run },
    );
    return rows.map((row) => row.label);
  }

  /** @returns {Promise<string[]>} */
  async types() {
    /** @type {{type: string}[]} */
    const rows = await this.run(
      'CALL db.relationshipTypes() YIELD relationshipType AS type RETURN type ORDER BY type',
    );
    return rows.map((row) => row.type);
  }

  /** The commonest first. @returns {Promise<Pattern[]>} */
  patterns() {
    return this.run(`CALL () { MATCH ()-[r]->() RETURN count(r) AS total }
      WITH ${COUNTED_EXACTLY}.0 / (total + 1) AS share
      MATCH ()-[r]->() WHERE rand() < share
      WITH share, labels(startNode(r)) AS starts, type(r) AS type, labels(endNode(r)) AS ends, count(*) AS seen
      UNWIND starts AS start UNWIND ends AS end
      WITH start, type, end, share < 1 AS estimated, sum(CASE WHEN share < 1 THEN seen / share ELSE seen END) AS count
      RETURN start, type, end, toInteger(count) AS count, estimated ORDER BY count DESC, start, type, end LIMIT ${MOST_PATTERNS}`);
  }

  /** The numeric properties of some relationships of these types. @param {string[]} types @returns {Promise<Weight[]>} */
  weights(types) {
    return this.run(
      `MATCH ()-[r]->() WHERE '*' IN $types OR type(r) IN $types WITH r LIMIT ${SAMPLE}
      UNWIND keys(r) AS key WITH key, r[key] AS value WHERE ${IS_USERS_KEY}
      WITH key, collect(value) AS values WHERE all(value IN values WHERE value IS :: INTEGER | FLOAT)
      UNWIND values AS value RETURN key, min(value) AS least ORDER BY key`,
      { types },
    );
  }

  /** The properties of some nodes of a label. @param {string} label @returns {Promise<Candidate[]>} */
  captionCandidates(label) {
    return this.run(
      `WITH COLLECT { MATCH (n:$($label)) RETURN n LIMIT ${SAMPLE} } AS nodes UNWIND nodes AS n UNWIND keys(n) AS key
      WITH size(nodes) AS sampled, key, n[key] AS value WHERE ${IS_USERS_KEY} AND toStringOrNull(value) IS NOT NULL
      RETURN key, 1.0 * count(*) / max(sampled) AS filled, 1.0 * count(DISTINCT value) / count(*) AS different,
        avg(toInteger(value IS :: STRING)) AS texts, avg(size(toString(value))) AS length ORDER BY key`,
      { label },
    );
  }

  /**
   * Runs a call that gives a summary row.
   * @param {string} call @param {Record<string, unknown>} parameters @param {string} token lets {@link progress} find it
   */
  async write(call, parameters, token) {
    /** @type {Summary[]} */
    const [summary] = await this.run(
      `CALL ${call} YIELD bandCount, warnings RETURN bandCount, warnings, $token AS token`,
      { ...parameters, token },
    );
    return summary;
  }

  /** @param {string} token @returns {Promise<{id: string, status: string} | undefined>} */
  async progress(token) {
    /** @type {{id: string, status: string}[]} */
    const rows = await this.run(
      `SHOW TRANSACTIONS YIELD transactionId, parameters, statusDetails WHERE parameters.token = $wanted
      RETURN transactionId AS id, statusDetails AS status`,
      { wanted: token },
    );
    return rows[0];
  }

  /** @param {string} id */
  terminate(id) {
    return this.run('TERMINATE TRANSACTION $id', { id });
  }
}
