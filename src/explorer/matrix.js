import * as d3 from 'd3';
import { attempt, element, field, formatCount, Latest, say, shorten } from './dom.js';
import { drawLegend } from './legend.js';
import { COMMUNITY_COLOUR } from './palette.js';
import { describeCell, drawTile, tileHolds } from './tile.js';

/** @import { Community, Graph, Side, Tile } from './graph.js' */
/** @import { Group } from './tile.js' */

const SIDE = 720;
const CAPTION_ROOM = 120;
const SMALLEST_CAPTION = 7;
const FEWEST_POSITIONS = 6;
const BINS = 300;
const PAUSE_MILLIS = 120;
const HINT = 'Each row and column is a node. Scroll to zoom, drag to pan, and point at a cell to name it.';

/** The zoomable matrix. It shows what it has at once, and fetches a sharper tile when the view rests. */
export class MatrixView {
  #graph;
  #whole;
  #detail;
  #latest = new Latest();
  #timer = 0;
  #transform = d3.zoomIdentity;
  /** @type {Community[]} */
  #communities = [];
  /** @type {{position: number, side: string | null} | null} */
  #marked = null;
  #layers;
  #zoom;
  #surface;

  /** @param {Graph} graph */
  static async open(graph) {
    const whole = await graph.tile(null, BINS);
    return () => new MatrixView(graph, whole);
  }

  /** @param {Graph} graph @param {Tile} whole */
  constructor(graph, whole) {
    this.#graph = graph;
    this.#whole = whole;
    this.#detail = whole;
    const svg = d3.select(element('matrix')).html('');
    const box = [-CAPTION_ROOM, -CAPTION_ROOM, SIDE + CAPTION_ROOM + 70, SIDE + CAPTION_ROOM + 90];
    svg.attr('viewBox', box.join(' ')).attr('font-family', 'sans-serif').attr('font-size', 12);
    const clipped = svg.append('svg').attr('width', SIDE).attr('height', SIDE);
    this.#layers = {
      whole: clipped.append('g'),
      detail: clipped.append('g'),
      marks: clipped.append('g').attr('fill', 'none'),
      captions: svg.append('g').attr('class', 'captions'),
      bottom: svg.append('g').attr('transform', `translate(0 ${SIDE})`),
      right: svg.append('g').attr('transform', `translate(${SIDE} 0)`),
      legend: svg.append('g').attr('transform', `translate(0 ${SIDE + 44})`),
    };
    svg
      .append('text')
      .attr('x', SIDE / 2)
      .attr('y', SIDE + 32)
      .attr('text-anchor', 'middle')
      .text('position in the order');
    this.#surface = svg.append('rect').attr('class', 'surface').attr('width', SIDE).attr('height', SIDE);
    this.#surface.attr('fill', 'none').attr('stroke', '#999').attr('pointer-events', 'all');
    /** @type {[[number, number], [number, number]]} */
    const extent = [
      [0, 0],
      [SIDE, SIDE],
    ];
    this.#zoom = /** @type {d3.ZoomBehavior<SVGRectElement, unknown>} */ (d3.zoom())
      .extent(extent)
      .translateExtent(extent)
      .scaleExtent([1, Math.max(1, Math.max(whole.rows.count, whole.columns.count) / FEWEST_POSITIONS)])
      .on('zoom', (event) => this.#moveTo(event.transform));
    this.#surface.call(this.#zoom);
    this.#surface.on('pointermove', (event) => this.#describe(d3.pointer(event)));
    this.#surface.on('pointerleave', () => (element('hover').textContent = HINT));
    element('hover').textContent = HINT;
    drawTile(this.#layers.whole, whole);
    drawLegend(this.#layers.legend, whole, false);
    this.#render();
  }

  get twoMode() {
    return this.#whole.twoMode;
  }

  /** Whether the inner bands are mostly too narrow to see in the whole matrix. */
  get isHairline() {
    const { bandCount, bandStart, bandEnd, columns } = this.#whole;
    const width = d3.median(bandEnd, (ends, row) => ends[bandCount - 2] - bandStart[row][bandCount - 2]);
    return !this.twoMode && width !== undefined && width < columns.count / 50;
  }

  /** Stops fetching, when another view takes this one's place. */
  close() {
    clearTimeout(this.#timer);
    this.#latest.begin();
  }

  /** Zooms to a range of rows, and to the same part of the columns. @param {number} from @param {number} to */
  show(from = 0, to = this.#whole.rows.count - 1) {
    const count = this.#whole.rows.count;
    const scale = Math.max(1, Math.min(this.#zoom.scaleExtent()[1], count / Math.max(1, to - from + 1)));
    const offset = -Math.min(SIDE * (scale - 1), (Math.max(0, from) * SIDE * scale) / count);
    this.#surface.call(this.#zoom.transform, d3.zoomIdentity.translate(offset, offset).scale(scale));
  }

  /** @param {Community[]} communities */
  setCommunities(communities) {
    this.#communities = communities;
    drawLegend(this.#layers.legend, this.#whole, communities.length > 0);
    this.#render();
  }

  /** Outlines a node's row or column. @param {{position: number, side: string | null}} node */
  mark(node) {
    this.#marked = node;
    this.#render();
  }

  #scales() {
    return {
      x: this.#transform.rescaleX(d3.scaleLinear([0, this.#whole.columns.count], [0, SIDE])),
      y: this.#transform.rescaleY(d3.scaleLinear([0, this.#whole.rows.count], [0, SIDE])),
    };
  }

  #visible() {
    const { x, y } = this.#scales();
    // The margin keeps rounding from adding a position at either end.
    const [columnFrom, from] = [x, y].map((scale) => Math.max(0, Math.floor(scale.invert(0) + 1e-6)));
    const [columnTo, to] = [x, y].map((scale) => Math.ceil(scale.invert(SIDE) - 1e-6) - 1);
    return { from, to, columnFrom, columnTo };
  }

  /** @param {d3.ZoomTransform} transform */
  #moveTo(transform) {
    this.#transform = transform;
    this.#render();
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => attempt(() => this.#fetch()), PAUSE_MILLIS);
  }

  async #fetch() {
    const isWanted = this.#latest.begin();
    const exact = Math.max(this.#whole.rows.count, this.#whole.columns.count) <= BINS;
    const tile =
      exact || this.#transform.k === 1 ? this.#whole : await this.#graph.tile(this.#visible(), BINS);
    if (isWanted()) {
      this.#detail = tile;
      this.#layers.detail.html('');
      if (tile !== this.#whole) {
        drawTile(this.#layers.detail, tile);
      }
      if (element('message').className === 'error') {
        say('');
      }
      this.#render();
    }
  }

  #render() {
    const { x, y } = this.#scales();
    /** @param {Group} layer @param {Tile} tile */
    const place = (layer, tile) =>
      layer.attr(
        'transform',
        `translate(${x(tile.columns.from)} ${y(tile.rows.from)}) scale(${x(1) - x(0)} ${y(1) - y(0)})`,
      );
    place(this.#layers.whole, this.#whole);
    place(this.#layers.detail, this.#detail);
    const { from, to, columnFrom, columnTo } = this.#visible();
    const covered = tileHolds(this.#detail, from, columnFrom) && tileHolds(this.#detail, to, columnTo);
    this.#layers.whole.attr('display', covered && this.#detail !== this.#whole ? 'none' : null);
    this.#layers.bottom.call(positionAxis(d3.axisBottom, x));
    this.#layers.right.call(positionAxis(d3.axisRight, y));
    this.#layers.captions.html('');
    drawCaptions(this.#layers.captions, this.#detail.rows, y, false);
    drawCaptions(this.#layers.captions, this.#detail.columns, x, true);
    this.#drawMarks(x, y);
    field('from').value = String(from);
    field('to').value = String(to);
  }

  /** @param {Scale} x @param {Scale} y */
  #drawMarks(x, y) {
    const marks = this.#layers.marks.html('');
    /** @param {number} left @param {number} top @param {number} right @param {number} bottom */
    const outline = (left, top, right, bottom) =>
      marks.append('path').attr('d', `M${left} ${top}H${right}V${bottom}H${left}z`);
    for (const { from, to } of this.#communities.filter((one) => x(one.to + 1) - x(one.from) >= 4)) {
      outline(x(from), y(from), x(to + 1), y(to + 1))
        .attr('class', 'community')
        .attr('stroke', COMMUNITY_COLOUR)
        .attr('stroke-width', 1.5);
    }
    if (this.#marked) {
      const { position, side } = this.#marked;
      const line =
        side === 'column'
          ? outline(x(position), -1, x(position + 1), SIDE + 1)
          : outline(-1, y(position), SIDE + 1, y(position + 1));
      line.attr('stroke', '#111').attr('stroke-dasharray', '4 3');
    }
  }

  /** @param {[number, number]} point */
  #describe([left, top]) {
    const { x, y } = this.#scales();
    const [row, column] = [Math.floor(y.invert(top)), Math.floor(x.invert(left))];
    const tile = [this.#detail, this.#whole].find((one) => tileHolds(one, row, column));
    element('hover').textContent = tile ? describeCell(tile, row, column) : HINT;
  }
}

/** @typedef {d3.ScaleLinear<number, number>} Scale */

/** Ticks at whole positions, each in the middle of its cell. @param {typeof d3.axisBottom} orientation @param {Scale} scale */
function positionAxis(orientation, scale) {
  const middles = scale.copy().domain(scale.domain().map((position) => position - 0.5));
  return orientation(middles)
    .tickValues(middles.ticks(8).filter(Number.isInteger))
    .tickFormat(formatCount)
    .tickSizeOuter(0);
}

/** @param {Group} layer @param {Side} side @param {Scale} scale @param {boolean} above */
function drawCaptions(layer, side, scale, above) {
  const pitch = scale(1) - scale(0);
  side.captions.forEach((caption, bin) => {
    const middle = scale(side.from + bin + 0.5);
    if (caption && pitch >= SMALLEST_CAPTION && middle >= 0 && middle <= SIDE) {
      const size = Math.min(12, pitch);
      layer
        .append('text')
        .attr('transform', above ? `translate(${middle} -4) rotate(-90)` : `translate(-4 ${middle})`)
        .attr('text-anchor', above ? 'start' : 'end')
        .attr('dy', '0.35em')
        .attr('font-size', size)
        .text(shorten(caption, Math.floor(CAPTION_ROOM / (0.58 * size))));
    }
  });
}
