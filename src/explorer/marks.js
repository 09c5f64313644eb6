import { SIDE } from './axes.js';
import { isColumnSlot, positionIn } from './graph.js';
import { ringColour } from './palette.js';

/** @import { Scale } from './axes.js' */
/** @import { Ring } from './graph.js' */
/** @import { Group } from './tile.js' */
/** @typedef {{x: Scale, y: Scale}} Scales */

/**
 * What the matrix points out.
 * @typedef {object} Marks
 * @property {number[]} slots of the open node and of the group
 * @property {Ring[]} rings
 * @property {boolean} twoMode with two sides there is no diagonal, so the rings' members get ticks at the far edges
 * @property {number[] | undefined} cell the row and column of the open pair
 */

/** How far a mark may stand out beyond the matrix. */
export const TICK = 5;
const SMALLEST_MARK = 7;
const SMALLEST_CIRCLE = 7;
const POINTED = '#d9480f';

/** @param {number} left @param {number} top @param {number} right @param {number} bottom */
function boxPath(left, top, right, bottom) {
  return `M${left} ${top}H${right}V${bottom}H${left}z`;
}

/** A stretch of a node's row or column. @param {Scales} scales @param {number} slot @param {number} start @param {number} end */
function lanePath({ x, y }, slot, start, end) {
  const scale = isColumnSlot(slot) ? x : y;
  const from = scale(positionIn(slot));
  const to = Math.max(from + 1, scale(positionIn(slot) + 1));
  return isColumnSlot(slot) ? boxPath(from, start, to, end) : boxPath(start, from, end, to);
}

/** A diamond on the diagonal, so that it is not taken for a tie. @param {Scales} scales @param {number} slot @param {number} ring */
function diagonalPath({ x, y }, slot, ring) {
  const [left, top] = [x, y].map((scale) => scale(positionIn(slot) + 0.5));
  // Zoomed out, the many members of the outer rings must not hide the inner bands.
  const half = Math.max(SMALLEST_MARK / 2 ** ring, x(1) - x(0)) / 2;
  return `M${left - half} ${top}l${half} ${-half}l${half} ${half}l${-half} ${half}z`;
}

/** @param {Group} layer @param {Scales} scales @param {Marks} marks @param {number[] | null} cursor the keyboard's cell */
export function drawMarks(layer, scales, { slots, rings, twoMode, cell }, cursor) {
  const { x, y } = scales;
  /** @param {number} slot @param {number} ring */
  const markPath = (slot, ring) =>
    twoMode ? lanePath(scales, slot, SIDE, SIDE + TICK) : diagonalPath(scales, slot, ring);
  layer.html('');
  // The innermost ring is drawn last, so it shows where marks overlap.
  for (const { ring, members } of [...rings].reverse()) {
    const paths = members.map(({ slot }) => (slot === null ? '' : markPath(slot, ring)));
    layer.append('path').attr('class', 'ringMarks').attr('d', paths.join('')).attr('fill', ringColour(ring));
  }
  const outlines = layer.append('g').attr('fill', 'none').attr('stroke', POINTED).attr('stroke-width', 2);
  for (const slot of slots) {
    outlines
      .append('path')
      .attr('class', 'lane')
      .attr('d', lanePath(scales, slot, -1, SIDE))
      .attr('stroke', '#111')
      .attr('stroke-width', 1)
      .attr('stroke-dasharray', '4 3');
  }
  if (cell) {
    outlines
      .append('circle')
      .attr('class', 'pair')
      .attr('cx', x(cell[1] + 0.5))
      .attr('cy', y(cell[0] + 0.5))
      .attr('r', Math.max(SMALLEST_CIRCLE, 0.9 * (y(1) - y(0))));
  }
  if (cursor) {
    const [row, column] = cursor;
    outlines.append('path').attr('d', boxPath(x(column) - 1, y(row) - 1, x(column + 1) + 1, y(row + 1) + 1));
  }
}
