import { hasLabel, hasType } from './database.js';
import { counted } from './dom.js';

/** @import { Database } from './database.js' */
/** @import { StoredResult } from './stored.js' */

/** Each listing makes its results anew, so an entry lasts until the next write. @type {WeakMap<StoredResult, string>} */
const knownChanges = new WeakMap();

/**
 * How far the graph has moved since a result was stored, as a sentence. It is empty if no change can be seen.
 * @param {Database} database @param {StoredResult} result
 */
export async function changesOf(database, result) {
  if (result.state === 'whole' && !knownChanges.has(result)) {
    knownChanges.set(result, await database.paced(() => readChanges(database, result)));
  }
  return knownChanges.get(result) ?? '';
}

/** @param {Database} database @param {StoredResult} result */
async function readChanges(database, result) {
  const goneNodes = (await storedNodeCount(database, result)) - result.nodeCount;
  const newRelationships = await newRelationshipCount(database, result);
  const changes = [
    result.newNodes && counted(result.newNodes, 'new node'),
    goneNodes > 0 && `${counted(goneNodes, 'node')} gone`,
    newRelationships && counted(newRelationships, 'new relationship'),
  ].filter(Boolean);
  return changes.length ? `Since it was stored: ${changes.join(', ')}.` : '';
}

/**
 * A node's last band ends at the last position, of the other side if there are two.
 * @param {Database} database @param {StoredResult} result
 */
async function storedNodeCount(database, { property, run, procedure }) {
  /** @type {{count: number}[]} */
  const [{ count }] = await database.read(
    `UNWIND $sides AS side CALL (side) {
      MATCH (n) WHERE n[$property + 'Run'] = $run AND (side = 'any' OR n[$property + 'Side'] = side)
      RETURN last(n[$property + 'End']) + 1 AS positions LIMIT 1
    } RETURN sum(positions) AS count`,
    { property, run, sides: procedure === 'bands.corners' ? ['row', 'column'] : ['any'] },
  );
  return count;
}

/**
 * A relationship is new if it has no band. That says nothing where the result gave them none.
 * @param {Database} database @param {StoredResult} result
 */
async function newRelationshipCount(database, { property, rowLabels, columnLabels, types, configuration }) {
  if (!rowLabels || !columnLabels || !types || configuration?.writeRelationships === false) {
    return 0;
  }
  /** @type {{count: number}[]} */
  const [{ count }] = await database.read(
    `MATCH ()-[r]->() WHERE ${hasType('r')} AND r[$property] IS NULL WITH startNode(r) AS a, endNode(r) AS b
    WHERE ${hasLabel('a', '$rowLabels')} AND ${hasLabel('b', '$columnLabels')}
      OR ${hasLabel('b', '$rowLabels')} AND ${hasLabel('a', '$columnLabels')}
    RETURN count(*) AS count`,
    { property, rowLabels, columnLabels, types },
  );
  return count;
}
