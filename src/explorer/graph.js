import { hasLabel, hasType, IS_USERS_KEY } from './database.js';
import { captionOf, labelOf, named } from './names.js';
import { Outdated } from './panel.js';

/** @import { Database } from './database.js' */
/** @import { Named } from './names.js' */
/** @import { Naming } from './naming.js' */
/** @import { StoredResult } from './stored.js' */

/**
 * @typedef {{count: number, from: number, to: number, bins: number}} Side
 * @typedef {{bandCount: number, twoMode: boolean, weighted: boolean, rows: Side, columns: Side, cells: number[],
 *   edges: number[], weights: number[], bandStart: number[][], bandEnd: number[][]}} Tile
 * @typedef {{from: number, to: number, columnFrom: number, columnTo: number}} Range
 * @typedef {{node: Named, labels: string[], properties: [string, unknown][], slot: number | null,
 *   isSelected: boolean, partnerLabels: string[]}} Profile
 *   a selected node has the result's labels, and a slot unless it is newer than the result
 * @typedef {{node: Named, slot: number | null, joined: boolean, score: number | null}} RingMember
 * @typedef {{ring: number, size: number, joined: number, members: RingMember[]}} Ring
 * @typedef {{node: Named, band: number | null, type: string, outgoing: boolean, weight: unknown, total: number}} Tie
 * @typedef {{node: Named, score: number, band: number, via: Named[]}} Suggestion
 * @typedef {{source: Named, target: Named, type: string, score: number, band: number, common: number}} Surprise
 * @typedef {{id: number, parentId: number | null, sameAs: number | null, level: number, chosen: boolean, size: number,
 *   edgeCount: number, fingerprint: string, slots: number[], leaders: Named[]}} CommunityRow
 * @typedef {{labels: string[], types: string[], keys: Record<string, unknown>}} Choice what is read, with which weights
 */

// A community's leaders are read if it has at least this share of the nodes.
const LEAST_NAMED_SHARE = 1 / 20_000;
const SAMPLED_PARTNERS = 100;

/** A node's position and side in one number. @param {number} position @param {boolean} isColumn */
export function slotOf(position, isColumn) {
  return 2 * position + Number(isColumn);
}

/** @param {number} slot */
export function positionIn(slot) {
  return Math.floor(slot / 2);
}

/** Only a result with two sides has nodes that are columns alone. @param {number} slot */
export function isColumnSlot(slot) {
  return slot % 2 === 1;
}

/** Cypher for a node's slot, which is null unless it is in the result. @param {string} node */
function slotIn(node) {
  return `CASE WHEN ${node}[$property + 'Run'] = $run THEN
    2 * ${node}[$property + 'Position'] + toInteger($twoMode AND ${node}[$property + 'Side'] = 'column') END`;
}

const HOLDS_THE_RUN = `${hasLabel('n', '$labels')} AND n[$property + 'Run'] = $run`;
const THE_NODE = 'MATCH (n) WHERE elementId(n) = $id';
const THE_NODES = 'UNWIND $ids AS id MATCH (n) WHERE elementId(n) = id';

/** Cypher that makes rings of rows with m, ring, connected and score, which come closest first. */
const AS_RINGS = `WITH ring, count(*) AS size, sum(toInteger(connected)) AS joined, collect({m: m, connected: connected, score: score}) AS rows
  RETURN ring, size, joined, COLLECT {
    UNWIND rows[..$most] AS row WITH row, row.m AS m
    RETURN {node: ${named('m')}, slot: ${slotIn('m')}, joined: row.connected, score: row.score}
  } AS members ORDER BY ring`;

/** The questions that the page asks of one run of a result. Users' names go in the parameters. */
export class Graph {
  /** It is read beside the first picture, which needs no names. @type {Naming} */
  naming = { labels: [], ownLabels: [], kinds: [], captions: {}, captionChoices: [] };
  #database;
  #nodes;
  /** The latest write after which the run was still stored. */
  #checkedAfter;

  /** @param {Database} database @param {StoredResult} result @param {Choice} choice */
  constructor(database, result, choice) {
    this.#database = database;
    this.#checkedAfter = database.listing.results.includes(result) ? database.listing.write : null;
    this.result = result;
    this.choice = choice;
    this.twoMode = result.procedure === 'bands.corners';
    // Labels that the result does not remember may hold other results too.
    this.#nodes = result.labels ? '$labels' : `COLLECT { MATCH (n) WHERE ${HOLDS_THE_RUN} RETURN n }`;
  }

  /**
   * No answer is given once another run has taken this one's place, since it would mix the two.
   * @template Row
   * @param {string} statement @param {Record<string, unknown>} [more] @param {Record<string, unknown>} [moreKeys]
   * @returns {Promise<Row[]>}
   */
  async #read(statement, more = {}, moreKeys = {}) {
    const { property, run } = this.result;
    const parameters = {
      ...this.choice,
      keys: { ...this.choice.keys, writeProperty: property, ...moreKeys },
      property,
      run,
      twoMode: this.twoMode,
      namingLabels: this.naming.labels,
      captions: this.naming.captions,
      ...more,
    };
    const { rows, bookmarks } = await this.#database.send(statement, parameters).catch((failure) => {
      this.#database.lookAgain();
      throw failure;
    });
    if (bookmarks.join() !== this.#checkedAfter) {
      const holders = await this.#database.read(
        `MATCH (n) WHERE ${HOLDS_THE_RUN} RETURN 1 LIMIT 1`,
        parameters,
      );
      if (holders.length === 0) {
        this.#database.lookAgain();
        throw new Outdated('The result has just been updated. Try that again.');
      }
      this.#checkedAfter = bookmarks.join();
    }
    return /** @type {Row[]} */ (rows);
  }

  /** @param {Range | null} range null for the whole matrix @param {number} bins */
  async tile(range, bins) {
    const columns = 'bandCount, twoMode, weighted, rows, columns, cells, edges, weights, bandStart, bandEnd';
    const run = range || !this.result.labels ? this.result.run : null;
    /** @type {Tile[]} */
    const [tile] = await this.#read(
      `CALL bands.matrix($labels, $types, $keys) YIELD ${columns} RETURN ${columns}`,
      {},
      { ...range, bins, run },
    );
    return tile;
  }

  /** @param {number[]} slots @returns {Promise<Map<number, Named>>} */
  async nodesAt(slots) {
    /** @type {{slot: number, node: Named}[]} */
    const rows = await this.#read(
      `MATCH (n) WHERE ${hasLabel('n', '$labels')} WITH n, ${slotIn('n')} AS slot WHERE slot IN $slots
      RETURN slot, ${named('n')} AS node LIMIT $most`,
      { slots, most: slots.length },
    );
    return new Map(rows.map(({ slot, node }) => [slot, node]));
  }

  /** From the finest level on. Only that level has slots. @returns {Promise<CommunityRow[]>} */
  communities() {
    return this.#read(
      `CALL bands.hierarchy.summary(${this.#nodes}, $types, $keys)
      YIELD communityId AS id, parentId, sameAs, level, chosen, size, edgeCount, fingerprint, members, leaders
      RETURN id, parentId, sameAs, level, chosen, size, edgeCount, fingerprint,
        CASE level WHEN 0 THEN [n IN members | ${slotIn('n')}] ELSE [] END AS slots,
        CASE WHEN sameAs IS NULL AND size >= $leastSize THEN [n IN leaders | ${named('n')}] ELSE [] END AS leaders`,
      { leastSize: this.result.nodeCount * LEAST_NAMED_SHARE },
    );
  }

  /**
   * Nodes whose name fits a pattern, new ones too, each with a few of its other values. The shortest name comes
   * first, so an exact match does.
   * @param {string} pattern @param {number} most @returns {Promise<{node: Named, facts: string[]}[]>}
   */
  search(pattern, most) {
    return this.#read(
      `MATCH (n) WHERE ${this.result.labels ? hasLabel('n', '$labels') : HOLDS_THE_RUN}
      WITH n, ${captionOf('n')} AS name WHERE normalize(name, NFD) =~ $pattern
      WITH * ORDER BY size(name), name LIMIT $most
      RETURN ${named('n')} AS node, COLLECT {
        UNWIND keys(n) AS key WITH key, toStringOrNull(n[key]) AS text
        WHERE ${IS_USERS_KEY} AND size(text) < 30 AND text <> name RETURN key + ' ' + text LIMIT 2
      } AS facts`,
      { pattern, most, namingLabels: this.naming.ownLabels },
    );
  }

  /** Of those nodes that still exist, by id. @param {string[]} ids @returns {Promise<Map<string, Profile>>} */
  async profiles(ids) {
    /** @type {Profile[]} */
    const rows = await this.#read(
      `${THE_NODES} RETURN ${named('n')} AS node, labels(n) AS labels, ${slotIn('n')} AS slot,
        ${hasLabel('n', '$labels')} AS isSelected,
        [key IN keys(n) WHERE ${IS_USERS_KEY} | [key, CASE WHEN n[key] IS :: LIST<ANY>
          THEN [item IN n[key][..20] | left(toStringOrNull(item), 100)] ELSE left(toStringOrNull(n[key]), 300) END]][..50] AS properties,
        COLLECT {
          MATCH (n)-[r]-(m) WHERE ${hasType('r')} AND ${hasLabel('m', '$labels')} RETURN ${labelOf('m')} LIMIT ${SAMPLED_PARTNERS}
        } AS partnerLabels`,
      { ids },
    );
    return new Map(rows.map((profile) => [profile.node.id, profile]));
  }

  /**
   * The rings around some selected nodes, in the graph as it is now.
   * @param {string[]} ids @param {number} most members of each ring @returns {Promise<Ring[]>}
   */
  ringsAround(ids, most) {
    return this.#read(
      `${THE_NODES} WITH collect(n) AS sources
      CALL bands.around(sources, $labels, $types, $keys) YIELD member AS m, ring, connected, score ${AS_RINGS}`,
      { ids, most },
    );
  }

  /**
   * A node's stored bands but the last, each with the nearest in the order first.
   * @param {string} id @param {number} most members of each @returns {Promise<Ring[]>}
   */
  storedRings(id, most) {
    return this.#read(
      `${THE_NODE} CALL bands.rings(n, $labels, {writeProperty: $property, relationshipTypes: $types})
      YIELD member AS m, band AS ring, position, connected
      WITH *, null AS score ORDER BY abs(position - CASE WHEN $twoMode THEN 0 ELSE n[$property + 'Position'] END) ${AS_RINGS}`,
      { id, most },
    );
  }

  /** Of every type, by band. @param {string} id @param {number} most @returns {Promise<Tie[]>} */
  ties(id, most) {
    return this.#read(
      `${THE_NODE} WITH n, COUNT { (n)--() } AS total MATCH (n)-[r]-(m)
      WITH n, total, r, m, bands.between(n, m, {writeProperty: $property}) AS band, r[$weight] AS weight
      ORDER BY band, toFloatOrNull(weight) DESC, ${captionOf('m')} LIMIT $most
      RETURN total, ${named('m')} AS node, band, type(r) AS type, startNode(r) = n AS outgoing, weight`,
      // Cypher needs a property's name even without weights, so it gets one that nobody uses.
      { id, most, weight: this.choice.keys.relationshipWeightProperty ?? ' ' },
    );
  }

  /** @param {string} id @param {string} direction @param {string} label @returns {Promise<Suggestion[]>} */
  suggestions(id, direction, label) {
    return this.#read(
      `${THE_NODE} WITH n, $keys AS keys CALL bands.suggest($labels, $types, keys {.*, sourceNodes: n}) YIELD candidate, score, band, via
      RETURN ${named('candidate')} AS node, score, band, [z IN via | ${named('z')}] AS via`,
      { id },
      { direction, targetNodes: label || null, topK: 8 },
    );
  }

  /** @param {boolean} directed @returns {Promise<Surprise[]>} */
  surprises(directed) {
    return this.#read(
      `CALL bands.surprises(${this.#nodes}, $types, $keys) YIELD relationship, source AS a, target AS b, score, band, commonNeighbors
      RETURN ${named('a')} AS source, ${named('b')} AS target, type(relationship) AS type, score, band, commonNeighbors AS common`,
      {},
      { direction: directed ? 'OUTGOING' : 'BOTH', topK: 50 },
    );
  }
}
