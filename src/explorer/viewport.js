import * as d3 from 'd3';
import { SIDE, SMALLEST_CAPTION, visibleOn } from './axes.js';

/** @import { Range, Tile } from './graph.js' */
/** @typedef {d3.Selection<SVGRectElement, unknown, null, undefined>} Surface */

const FEWEST_POSITIONS = 6;

/** Which part of the matrix can be seen. The pointer, the keyboard and the URL all move it. */
export class Viewport {
  #whole;
  #surface;
  #zoom;
  #transform = d3.zoomIdentity;

  /**
   * @param {Surface} surface @param {Tile} whole
   * @param {{onMove: () => void, onGestureEnd: () => void}} listeners a gesture is a move with the pointer
   */
  constructor(surface, whole, { onMove, onGestureEnd }) {
    this.#whole = whole;
    this.#surface = surface;
    /** @type {[[number, number], [number, number]]} */
    const extent = [
      [0, 0],
      [SIDE, SIDE],
    ];
    let atStart = '';
    this.#zoom = /** @type {d3.ZoomBehavior<SVGRectElement, unknown>} */ (d3.zoom())
      .extent(extent)
      .translateExtent(extent)
      .scaleExtent([1, Math.max(1, Math.max(whole.rows.count, whole.columns.count) / FEWEST_POSITIONS)])
      .on('start', () => (atStart = String(this.#transform)))
      .on('zoom', (event) => {
        this.#transform = event.transform;
        onMove();
      })
      .on('end', (event) => event.sourceEvent && String(this.#transform) !== atStart && onGestureEnd());
    surface.call(this.#zoom).on('dblclick.zoom', null);
  }

  /** From columns to the picture's units. */
  get x() {
    return this.#transform.rescaleX(d3.scaleLinear([0, this.#whole.columns.count], [0, SIDE]));
  }

  /** From rows to the picture's units. */
  get y() {
    return this.#transform.rescaleY(d3.scaleLinear([0, this.#whole.rows.count], [0, SIDE]));
  }

  /** @returns {Range} */
  get range() {
    const [[from, to], [columnFrom, columnTo]] = [this.y, this.x].map(visibleOn);
    return { from, to, columnFrom, columnTo };
  }

  get isWhole() {
    return this.#transform.k === 1;
  }

  get hasRoomForNames() {
    return this.y(1) - this.y(0) >= SMALLEST_CAPTION;
  }

  /**
   * Zooms to the first and last row and the first column. Without that, it takes the same part of the columns.
   * @param {number[]} positions none for the whole matrix
   */
  show([from = 0, to = this.#whole.rows.count - 1, columnFrom]) {
    const { rows, columns } = this.#whole;
    const scale = Math.max(1, Math.min(this.#zoom.scaleExtent()[1], rows.count / Math.max(1, to - from + 1)));
    const offset = (/** @type {number} */ share) => -SIDE * Math.min(scale - 1, Math.max(0, share) * scale);
    const left = offset(columnFrom === undefined ? from / rows.count : columnFrom / columns.count);
    this.#surface.call(
      this.#zoom.transform,
      d3.zoomIdentity.translate(left, offset(from / rows.count)).scale(scale),
    );
  }

  /** Pans just so far that a cell can be seen, and zooms around it. @param {number[]} cell @param {number} factor */
  follow([row, column], factor) {
    const outside = (/** @type {d3.ScaleLinear<number, number>} */ scale, /** @type {number} */ position) =>
      (Math.min(0, scale(position)) + Math.max(0, scale(position + 1) - SIDE)) / this.#transform.k;
    this.#surface.call(this.#zoom.translateBy, -outside(this.x, column), -outside(this.y, row));
    this.#surface.call(this.#zoom.scaleBy, factor, [this.x(column + 0.5), this.y(row + 0.5)]);
  }

  /** The row and column under the pointer. @param {PointerEvent} event */
  cellAt(event) {
    const [left, top] = d3.pointer(event);
    return [Math.floor(this.y.invert(top)), Math.floor(this.x.invert(left))];
  }
}
