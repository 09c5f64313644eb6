/** @import { Server } from './server.js' */

/**
 * @typedef {{property: string, run: string, count: number}} StoredResult
 * @typedef {{count: number, from: number, to: number, bins: number, captions: (string | null)[]}} Side
 * @typedef {{bandCount: number, twoMode: boolean, weighted: boolean, rows: Side, columns: Side, cells: number[],
 *   edges: number[], weights: number[], bandStart: number[][], bandEnd: number[][]}} Tile
 * @typedef {{from: number, to: number, columnFrom: number, columnTo: number}} Range
 * @typedef {{id: number, from: number, to: number, size: number, names: string[]}} Community
 * @typedef {{id: string, name: string}} Named
 * @typedef {Named & {position: number, starts: number[], ends: number[], side: string | null}} Placed
 * @typedef {{band: number, size: number, joined: number, members: (Named & {joined: boolean})[]}} Ring
 * @typedef {Named & {band: number, common: number}} Suggestion
 * @typedef {{labels: string[], type: string, captions: string[], weight: string | null}} Choice
 */

const MOST_MEMBERS = 48;

/** Cypher for a node's name. @param {string} node a variable of the query */
function nameOf(node) {
  return `coalesce(toStringOrNull([key IN $captions WHERE ${node}[key] IS NOT NULL | ${node}[key]][0]), elementId(${node}))`;
}

/** The database's labels, types and property keys. @param {Server} server */
export async function readNames(server) {
  /** @type {{version: string, labels: string[], types: string[], keys: string[]}[]} */
  const [names] = await server.run(`RETURN bands.version() AS version,
    COLLECT { CALL db.labels() YIELD label RETURN label ORDER BY label } AS labels,
    COLLECT { CALL db.relationshipTypes() YIELD relationshipType AS type RETURN type ORDER BY type } AS types,
    COLLECT { CALL db.propertyKeys() YIELD propertyKey AS key RETURN key ORDER BY key } AS keys`);
  return names;
}

/** The chosen nodes and relationships, and the questions that the page asks of them. */
export class Graph {
  #server;
  #choice;
  /** @type {StoredResult | null} */
  #result;

  /** @param {Server} server @param {Choice} choice @param {StoredResult | null} [result] */
  constructor(server, choice, result = null) {
    this.#server = server;
    this.#choice = choice;
    this.#result = result;
  }

  /**
   * @template Row
   * @param {string} statement @param {Record<string, unknown>} [more]
   * @returns {Promise<Row[]>}
   */
  #run(statement, more = {}) {
    const keys = { writeProperty: this.#result?.property, relationshipWeightProperty: this.#choice.weight };
    return this.#server.run(statement, { ...this.#choice, ...this.#result, keys, ...more });
  }

  /** The largest results on the labels. @returns {Promise<StoredResult[]>} */
  results() {
    return this.#run(`CALL db.propertyKeys() YIELD propertyKey AS key WHERE key ENDS WITH 'Run'
      MATCH (n:$any($labels)) WHERE toStringOrNull(n[key]) =~ '[bc]1-[0-9a-f]+-[0-9a-f]+(-pending)?'
      RETURN left(key, size(key) - 3) AS property, replace(n[key], '-pending', '') AS run, count(*) AS count
      ORDER BY count DESC, property, run LIMIT 100`);
  }

  /** For a two-mode result, the label of a node that the chosen labels miss. */
  async missingLabel() {
    /** @type {{label: string | null}[]} */
    const rows = await this.#run(`MATCH (n) WHERE n[$property + 'Run'] = $run
      AND none(label IN labels(n) WHERE label IN $labels) RETURN labels(n)[0] AS label LIMIT 1`);
    return rows[0]?.label;
  }

  /** @param {number | null} k @param {string} method @param {string} writeProperty */
  async discover(k, method, writeProperty) {
    if (method === 'corners' && this.#choice.labels.length < 2) {
      throw new Error('Corners need two kinds of node. Pick a second label.');
    }
    const call = method === 'corners' ? 'corners($labels[0], $type, $labels[1]' : 'discover($labels, $type';
    const model = method === 'degreeCorrected' ? method : null;
    /** @type {{bandCount: number, warnings: string[]}[]} */
    const [summary] = await this.#run(`CALL bands.${call}, $k, $keys) YIELD bandCount, warnings RETURN *`, {
      k,
      keys: { model, writeProperty, relationshipWeightProperty: this.#choice.weight },
    });
    return summary;
  }

  /** @param {Range | null} range null for the whole matrix @param {number} bins */
  async tile(range, bins) {
    const captionProperty = this.#choice.captions.length ? this.#choice.captions : null;
    /** @type {Tile[]} */
    const [tile] = await this.#run(
      `WITH $keys AS keys CALL bands.matrix($labels, $type, keys {.*, run: $run, bins: $bins, captionProperty: $captionProperty,
        from: $range.from, to: $range.to, columnFrom: $range.columnFrom, columnTo: $range.columnTo})
      YIELD bandCount, twoMode, weighted, rows, columns, cells, edges, weights, bandStart, bandEnd
      RETURN bandCount, twoMode, weighted, rows, columns, cells, edges, weights, bandStart, bandEnd`,
      { range: range ?? {}, bins, captionProperty },
    );
    return tile;
  }

  /** The largest communities, each with its best-connected members. @returns {Promise<Community[]>} */
  communities() {
    return this
      .#run(`CALL bands.communities(COLLECT { MATCH (n:$any($labels)) WHERE n[$property + 'Run'] = $run RETURN n },
        $type, $keys) YIELD node, position, communityId AS id WHERE id IS NOT NULL
      WITH * ORDER BY COUNT { (node)--() } DESC
      WITH id, min(position) AS from, max(position) AS to, count(*) AS size, collect(node)[..2] AS leaders
      RETURN id, from, to, size, [n IN leaders | ${nameOf('n')}] AS names ORDER BY size DESC, id LIMIT 1000`);
  }

  /** Nodes of the result whose name holds the text, the closest first. @param {string} text @returns {Promise<Named[]>} */
  search(text) {
    return this.#run(
      `MATCH (n:$any($labels)) WHERE n[$property + 'Run'] = $run
      WITH n, ${nameOf('n')} AS name WHERE toLower(name) CONTAINS toLower($text)
      RETURN elementId(n) AS id, name ORDER BY size(name), name LIMIT 8`,
      { text },
    );
  }

  /** @param {string} id @returns {Promise<Placed | undefined>} */
  async place(id) {
    /** @type {Placed[]} */
    const rows = await this.#run(
      `MATCH (n) WHERE elementId(n) = $id RETURN $id AS id, ${nameOf('n')} AS name, n[$property + 'Position'] AS position,
        n[$property + 'Start'] AS starts, n[$property + 'End'] AS ends, n[$property + 'Side'] AS side`,
      { id },
    );
    return rows[0];
  }

  /** Each ring's size, with the members nearest in the order. @param {string} id @returns {Promise<Ring[]>} */
  rings(id) {
    return this.#run(
      `MATCH (n) WHERE elementId(n) = $id
      CALL bands.rings(n, $labels, {writeProperty: $property, relationshipTypes: $type})
      YIELD member, band, position, connected
      WITH * ORDER BY connected DESC, abs(position - n[$property + 'Position'])
      WITH band, count(*) AS size, sum(toInteger(connected)) AS joined, collect(member) AS members
      WITH *, toInteger(ceil(joined * ${MOST_MEMBERS}.0 / size)) AS share
      RETURN band, size, joined, [i IN range(0, size - 1) WHERE i < share AND i < joined OR 0 <= i - joined < ${MOST_MEMBERS} - share |
        [m IN [members[i]] | {id: elementId(m), name: ${nameOf('m')}, joined: i < joined}][0]] AS members ORDER BY band`,
      { id },
    );
  }

  /** @param {string} id @returns {Promise<Suggestion[]>} */
  suggestions(id) {
    return this.#run(
      `MATCH (n) WHERE elementId(n) = $id WITH n, $keys AS keys
      CALL bands.suggest($labels, $type, keys {.*, sourceNodes: n, topK: 8}) YIELD candidate, band, commonNeighbors
      RETURN elementId(candidate) AS id, ${nameOf('candidate')} AS name, band, commonNeighbors AS common`,
      { id },
    );
  }
}
