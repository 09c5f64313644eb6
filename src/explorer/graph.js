import { IS_USERS_KEY } from './database.js';
import { captionOf, named, searchPattern } from './names.js';

/** @import { Database, StoredResult } from './database.js' */
/** @import { Named } from './names.js' */

/**
 * @typedef {{count: number, from: number, to: number, bins: number}} Side
 * @typedef {{bandCount: number, twoMode: boolean, weighted: boolean, rows: Side, columns: Side, cells: number[],
 *   edges: number[], weights: number[], bandStart: number[][], bandEnd: number[][]}} Tile
 * @typedef {{from: number, to: number, columnFrom: number, columnTo: number}} Range
 * @typedef {{node: Named, labels: string[], properties: [string, unknown][], slot: number | null}} Profile
 * @typedef {{band: number, size: number, joined: number, members: {node: Named, joined: boolean}[]}} Ring
 * @typedef {{node: Named, band: number | null, type: string, outgoing: boolean, weight: unknown}} Tie
 * @typedef {{node: Named, score: number, band: number, via: Named[]}} Suggestion
 * @typedef {{source: Named, target: Named, type: string, score: number, band: number, common: number}} Surprise
 * @typedef {{labels: string[], types: string[], keys: Record<string, unknown>, captions: Record<string, string>}} Choice
 */

const MOST_MEMBERS = 48;
const MOST_LEADERS = 3_000;

/** A node's position and side in one number. @param {number} position @param {boolean} isColumn */
export function slotOf(position, isColumn) {
  return 2 * position + Number(isColumn);
}

/** Cypher for the same. @param {string} node */
function slotIn(node) {
  return `2 * ${node}[$property + 'Position'] + CASE WHEN $twoMode AND ${node}[$property + 'Side'] = 'column' THEN 1 ELSE 0 END`;
}

const EACH_NODE = `MATCH (n) WHERE ('*' IN $labels OR any(l IN labels(n) WHERE l IN $labels)) AND n[$property + 'Run'] = $run`;
const THE_NODE = 'MATCH (n) WHERE elementId(n) = $id';

/** The questions that the page asks of one result. Users' names go in the parameters. */
export class Graph {
  #database;
  // Labels that the result does not remember may hold other results too.
  #nodes;

  /** @param {Database} database @param {StoredResult} result @param {Choice} choice */
  constructor(database, result, choice) {
    this.#database = database;
    this.result = result;
    this.choice = choice;
    this.twoMode = result.procedure === 'bands.corners';
    this.#nodes = result.labels ? '$labels' : `COLLECT { ${EACH_NODE} RETURN n }`;
  }

  /**
   * @template Row
   * @param {string} statement @param {Record<string, unknown>} [more] @param {Record<string, unknown>} [moreKeys]
   * @returns {Promise<Row[]>}
   */
  #run(statement, more = {}, moreKeys = {}) {
    const { property, run } = this.result;
    const keys = { ...this.choice.keys, writeProperty: property, ...moreKeys };
    return this.#database.run(statement, {
      ...this.choice,
      property,
      run,
      twoMode: this.twoMode,
      keys,
      ...more,
    });
  }

  /** @param {Range | null} range null for the whole matrix @param {number} bins */
  async tile(range, bins) {
    const columns = 'bandCount, twoMode, weighted, rows, columns, cells, edges, weights, bandStart, bandEnd';
    const run = range || !this.result.labels ? this.result.run : null;
    /** @type {Tile[]} */
    const [tile] = await this.#run(
      `CALL bands.matrix($labels, $types, $keys) YIELD ${columns} RETURN ${columns}`,
      {},
      { ...range, bins, run },
    );
    return tile;
  }

  /** @param {number[]} slots @returns {Promise<Map<number, Named>>} */
  async nodesAt(slots) {
    /** @type {{slot: number, node: Named}[]} */
    const rows = await this.#run(
      `${EACH_NODE} WITH n, ${slotIn('n')} AS slot WHERE slot IN $slots RETURN slot, ${named('n')} AS node LIMIT $most`,
      { slots, most: slots.length },
    );
    return new Map(rows.map(({ slot, node }) => [slot, node]));
  }

  /** Each finest community, with the ids of those around it and its members. @returns {Promise<{ids: number[], slots: number[]}[]>} */
  hierarchy() {
    return this
      .#run(`CALL bands.hierarchy(${this.#nodes}, $types, $keys) YIELD node, communityIds AS ids WHERE ids <> []
      RETURN ids, collect(${slotIn('node')}) AS slots`);
  }

  /** The largest communities. @returns {Promise<{id: number, level: number, chosen: boolean, leaders: Named[]}[]>} */
  leaders() {
    return this
      .#run(`CALL bands.hierarchy.summary(${this.#nodes}, $types, $keys) YIELD communityId AS id, level, chosen, size, leaders
      WITH * ORDER BY size DESC LIMIT ${MOST_LEADERS} RETURN id, level, chosen, [n IN leaders | ${named('n')}] AS leaders`);
  }

  /**
   * Nodes whose name holds the text, the closest first, each with a few of its other values.
   * @param {string} text @param {number} most @returns {Promise<{node: Named, facts: string[]}[]>}
   */
  search(text, most) {
    return this.#run(
      `${EACH_NODE} WITH n, ${captionOf('n')} AS name WHERE normalize(name, NFD) =~ $pattern
      WITH * LIMIT 5000 WITH * ORDER BY size(name), name LIMIT $most
      RETURN ${named('n')} AS node, [key IN keys(n) WHERE ${IS_USERS_KEY} AND size(toStringOrNull(n[key])) < 30
        AND toString(n[key]) <> name | key + ' ' + toString(n[key])][..2] AS facts`,
      { pattern: searchPattern(text), most },
    );
  }

  /** The slot is null unless the node is in the result. @param {string} id */
  async profile(id) {
    /** @type {Profile[]} */
    const rows = await this.#run(
      `${THE_NODE} RETURN ${named('n')} AS node, labels(n) AS labels,
        CASE WHEN n[$property + 'Run'] = $run THEN ${slotIn('n')} END AS slot,
        [key IN keys(n) WHERE ${IS_USERS_KEY} | [key, CASE WHEN n[key] IS :: LIST<ANY>
          THEN [item IN n[key][..20] | left(toStringOrNull(item), 100)] ELSE left(toStringOrNull(n[key]), 300) END]][..50] AS properties`,
      { id },
    );
    return rows.at(0);
  }

  /** Each ring's size, with the members nearest in the order. @param {string} id @returns {Promise<Ring[]>} */
  rings(id) {
    return this.#run(
      `${THE_NODE} CALL bands.rings(n, $labels, {writeProperty: $property, relationshipTypes: $types})
      YIELD member, band, position, connected
      WITH * ORDER BY connected DESC, abs(position - n[$property + 'Position'])
      WITH band, count(*) AS size, sum(toInteger(connected)) AS joined, collect(member) AS members
      WITH *, toInteger(ceil(joined * ${MOST_MEMBERS}.0 / size)) AS share
      RETURN band, size, joined, [i IN range(0, size - 1) WHERE i < share AND i < joined OR 0 <= i - joined < ${MOST_MEMBERS} - share |
        [m IN [members[i]] | {node: ${named('m')}, joined: i < joined}][0]] AS members ORDER BY band`,
      { id },
    );
  }

  /** Of every type, by band. @param {string} id @param {number} most @returns {Promise<(Tie & {total: number})[]>} */
  ties(id, most) {
    return this.#run(
      `${THE_NODE} WITH n, COUNT { (n)--() } AS total MATCH (n)-[r]-(m)
      WITH n, total, r, m, bands.between(n, m, {writeProperty: $property}) AS band, r[$weight] AS weight
      ORDER BY band, weight DESC, ${captionOf('m')} LIMIT $most
      RETURN total, ${named('m')} AS node, band, type(r) AS type, startNode(r) = n AS outgoing, weight`,
      { id, most, weight: this.choice.keys.relationshipWeightProperty ?? ' ' },
    );
  }

  /** @param {string} id @param {string} direction @param {string} label @returns {Promise<Suggestion[]>} */
  suggestions(id, direction, label) {
    return this.#run(
      `${THE_NODE} WITH n, $keys AS keys CALL bands.suggest($labels, $types, keys {.*, sourceNodes: n}) YIELD candidate, score, band, via
      RETURN ${named('candidate')} AS node, score, band, [z IN via | ${named('z')}] AS via`,
      { id },
      { direction, targetNodes: label || null, topK: 8 },
    );
  }

  /** @param {boolean} directed @returns {Promise<Surprise[]>} */
  surprises(directed) {
    return this.#run(
      `CALL bands.surprises(${this.#nodes}, $types, $keys) YIELD relationship, source AS a, target AS b, score, band, commonNeighbors
      RETURN ${named('a')} AS source, ${named('b')} AS target, type(relationship) AS type, score, band, commonNeighbors AS common`,
      {},
      { direction: directed ? 'OUTGOING' : 'BOTH', topK: 50 },
    );
  }
}
