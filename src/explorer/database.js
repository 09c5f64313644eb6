import { redraw } from './place.js';
import { resultsOf } from './stored.js';

/** @import { Candidate } from './naming.js' */
/** @import { Server } from './server.js' */
/** @import { Listed, StoredResult } from './stored.js' */

/**
 * @typedef {{start: string, type: string, end: string, count: number, estimated: boolean}} Pattern
 * @typedef {{key: string, least: number}} Weight
 * @typedef {{labels: string[], count: number}} LabelSet the nodes that have exactly these labels
 */

const MOST_RESULTS = 100;
const MOST_PATTERNS = 30;
// Above this many relationships, the patterns are counted on a sample of this size.
const COUNTED_EXACTLY = 300_000;
const SAMPLE = 200;
export const QUICK_SECONDS = 10;
// Looking for changes takes at most a twentieth of the time, however busy the database is.
const REST_FACTOR = 20;

// A result's own properties are no names, weights or facts about a node.
export const IS_USERS_KEY = `none(p IN $properties WHERE key IN [p, p + 'Position', p + 'Start', p + 'End', p + 'Run', p + 'Side'])`;

/** Whether some labels select the nodes of a set. @param {string[]} labels @param {LabelSet} set */
export function selects(labels, set) {
  return labels.includes('*') || set.labels.some((label) => labels.includes(label));
}

/** Cypher for whether a node has one of some labels. @param {string} node @param {string} labels */
export function hasLabel(node, labels) {
  return `('*' IN ${labels} OR any(l IN labels(${node}) WHERE l IN ${labels}))`;
}

/** Cypher for whether a relationship is of the parameter types. @param {string} relationship */
export function hasType(relationship) {
  return `('*' IN $types OR type(${relationship}) IN $types)`;
}

/** The questions that the page asks of a database as a whole. */
export class Database {
  /** The last listing, and the latest write before it. @type {{results: StoredResult[], write: string | null}} */
  listing = { results: [], write: null };
  /** Rises whenever the results should be listed again. */
  revision = 0;
  /** How often the page itself has written under each name. @type {Map<string, number>} */
  #writeCounts = new Map();
  #restsUntil = 0;

  /** @param {Server} server */
  constructor(server) {
    this.server = server;
  }

  /**
   * @template Row
   * @param {string} statement @param {Record<string, unknown>} [parameters]
   * @returns {Promise<{rows: Row[], bookmarks: string[]}>}
   */
  send(statement, parameters = {}) {
    const properties = [...new Set(this.listing.results.map((result) => result.property))];
    return this.server.send(statement, { properties, ...parameters });
  }

  /**
   * @template Row
   * @param {string} statement @param {Record<string, unknown>} [parameters]
   * @returns {Promise<Row[]>}
   */
  async read(statement, parameters) {
    return /** @type {Row[]} */ ((await this.send(statement, parameters)).rows);
  }

  /** Text that changes with each write to the database. It costs nothing to read. */
  async latestWrite() {
    return (await this.server.send('RETURN 1', {}, { limitSeconds: QUICK_SECONDS })).bookmarks.join();
  }

  /** The largest results. It is the same list as before if nothing has been written since. */
  async results() {
    const write = await this.latestWrite();
    if (write !== this.listing.write) {
      this.listing = { results: await this.paced(() => this.resultsOn(['*'])), write };
    }
    return this.listing.results;
  }

  /** The largest results that any node with one of these labels holds. @param {string[]} labels */
  async resultsOn(labels) {
    /** @type {Listed[]} */
    const rows = await this.read(
      `CALL bands.list($labels)
      YIELD writeProperty, run, procedure, nodes, columnNodes, relationships, configuration, nodeCount, bandCount, newNodes, state
      RETURN writeProperty AS property, run, procedure, relationships AS types, configuration, nodeCount, bandCount, newNodes, state,
        CASE procedure WHEN 'bands.corners' THEN nodes + columnNodes ELSE nodes END AS labels,
        nodes AS rowLabels, CASE procedure WHEN 'bands.corners' THEN columnNodes ELSE nodes END AS columnLabels
      ORDER BY nodeCount DESC, property, run LIMIT ${MOST_RESULTS}`,
      { labels },
    );
    return resultsOf(rows, this.#writeCounts);
  }

  /**
   * Reads something that each look for changes needs, and puts the next look off by a multiple of its time.
   * @template Answer
   * @param {() => Promise<Answer>} read
   */
  async paced(read) {
    const start = Date.now();
    const answer = await read();
    this.#restsUntil = Math.max(this.#restsUntil, Date.now() + REST_FACTOR * (Date.now() - start));
    return answer;
  }

  get isResting() {
    return Date.now() < this.#restsUntil;
  }

  /** @param {string} property the name of a result that the page has written */
  noteWrite(property) {
    this.#writeCounts.set(property, (this.#writeCounts.get(property) ?? 0) + 1);
    this.listing.write = null;
  }

  /** Has the page list the results again. */
  lookAgain() {
    this.revision++;
    redraw();
  }

  /** The commonest first. @param {StoredResult} [result] counts only its nodes @returns {Promise<LabelSet[]>} */
  labelSets(result) {
    return this.read(
      `MATCH (n) ${result ? "WHERE n[$property + 'Run'] IN $runs" : ''}
      RETURN labels(n) AS labels, count(*) AS count ORDER BY count DESC LIMIT 1000`,
      { property: result?.property, runs: result?.runs },
    );
  }

  /** @returns {Promise<string[]>} */
  async types() {
    /** @type {{type: string}[]} */
    const rows = await this.read(
      'CALL db.relationshipTypes() YIELD relationshipType AS type RETURN type ORDER BY type',
    );
    return rows.map((row) => row.type);
  }

  /** The commonest first. @returns {Promise<Pattern[]>} */
  patterns() {
    return this.read(`CALL () { MATCH ()-[r]->() RETURN count(r) AS total }
      WITH ${COUNTED_EXACTLY}.0 / (total + 1) AS share
      MATCH ()-[r]->() WHERE rand() < share
      WITH share, labels(startNode(r)) AS starts, type(r) AS type, labels(endNode(r)) AS ends, count(*) AS seen
      UNWIND starts AS start UNWIND ends AS end
      WITH start, type, end, share < 1 AS estimated, sum(CASE WHEN share < 1 THEN seen / share ELSE seen END) AS count
      RETURN start, type, end, toInteger(count) AS count, estimated ORDER BY count DESC, start, type, end LIMIT ${MOST_PATTERNS}`);
  }

  /**
   * The properties of some relationships of these types that hold numbers, also as text.
   * @param {string[]} types @returns {Promise<Weight[]>}
   */
  weights(types) {
    return this.read(
      `MATCH ()-[r]->() WHERE ${hasType('r')} WITH r LIMIT ${SAMPLE}
      UNWIND keys(r) AS key WITH key, toFloatOrNull(r[key]) AS value WHERE ${IS_USERS_KEY}
      WITH key, min(value) AS least, count(value) = count(*) AS areNumbers WHERE areNumbers
      RETURN key, least ORDER BY key`,
      { types },
    );
  }

  /** The properties of some nodes of a label. @param {string} label @returns {Promise<Candidate[]>} */
  captionCandidates(label) {
    return this.read(
      `WITH COLLECT { MATCH (n:$($label)) RETURN n LIMIT ${SAMPLE} } AS nodes UNWIND nodes AS n UNWIND keys(n) AS key
      WITH size(nodes) AS sampled, key, n[key] AS value WHERE ${IS_USERS_KEY} AND toStringOrNull(value) IS NOT NULL
      RETURN key, 1.0 * count(*) / max(sampled) AS filled, 1.0 * count(DISTINCT value) / count(*) AS different,
        avg(toInteger(value IS :: STRING)) AS texts, avg(size(toString(value))) AS length ORDER BY key`,
      { label },
    );
  }
}
