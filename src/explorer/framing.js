/** Which part of the matrix shows what is open, if the link has no range. Each function gives the positions for Viewport.show. */
import * as d3 from 'd3';
import { isColumnSlot, positionIn } from './graph.js';

/** @import { Tile } from './graph.js' */

// Few enough for the names to show.
const AROUND_A_NODE = 80;
const AROUND_A_COMMUNITY = 30;

/**
 * Corners have no diagonal to follow, so they show whole.
 * @param {Tile} whole @param {number[]} slots @param {number} leftOut the share at each end that need not show @param {number} least
 */
function frameSlots(whole, slots, leftOut, least) {
  if (whole.twoMode || slots.length === 0) {
    return [];
  }
  const positions = slots.map(positionIn);
  const [from, to] = [leftOut, 1 - leftOut].map((share) => d3.quantile(positions, share) ?? 0);
  const width = Math.ceil(Math.max(least, 1.3 * (to - from + 1)));
  const first = Math.max(0, Math.round((from + to - width) / 2));
  return [first, first + width - 1];
}

/** @param {Tile} whole @param {number[]} slots */
export function frameNodes(whole, slots) {
  return frameSlots(whole, slots, 0, AROUND_A_NODE);
}

/** @param {Tile} whole @param {number[]} slots */
export function frameCommunity(whole, slots) {
  return frameSlots(whole, slots, 0.05, AROUND_A_COMMUNITY);
}

/** The row and column of two nodes, unless they are on the same one of two sides. @param {Tile} whole @param {number[]} slots */
export function cellOf(whole, slots) {
  const [row, column] = isColumnSlot(slots[0]) ? [slots[1], slots[0]] : slots;
  const hasCell = slots.length === 2 && !isColumnSlot(row) && isColumnSlot(column) === whole.twoMode;
  return hasCell ? [row, column].map(positionIn) : undefined;
}

/** @param {Tile} whole @param {number[]} cell */
export function frameCell({ rows, columns }, [row, column]) {
  const first = Math.max(0, row - AROUND_A_NODE / 2);
  const width = (AROUND_A_NODE * columns.count) / rows.count;
  return [first, first + AROUND_A_NODE - 1, Math.max(0, column + 0.5 - width / 2)];
}
