import * as d3 from 'd3';
import {
  CAPTION_ROOM,
  drawCaptions,
  drawCommunityNames,
  drawStrip,
  positionAxis,
  SIDE,
  SMALLEST_CAPTION,
  STRIP,
  visibleOn,
} from './axes.js';
import { attempt, element, field, Latest } from './dom.js';
import { slotOf } from './graph.js';
import { drawLegend } from './legend.js';
import { nameOf, namer } from './names.js';
import { atNode, go, note } from './place.js';
import { describeCell, drawTile, tileHolds } from './tile.js';

/** @import { Scale } from './axes.js' */
/** @import { Graph, Tile } from './graph.js' */
/** @import { Community, Hierarchy } from './hierarchy.js' */
/** @import { Named } from './names.js' */
/** @import { Group } from './tile.js' */

export const BINS = 300;
const FEWEST_POSITIONS = 6;
const PAUSE_MILLIS = 120;
const NAMED_COMMUNITIES = 40;
const HINT =
  'Each row and column is a node, and the strips beside them are communities. Scroll to zoom, drag to pan, and click a name or a cell.';

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** The zoomable matrix. It shows what it has at once, and fetches a sharper tile and names when the view rests. */
export class MatrixView {
  #graph;
  #whole;
  #detail;
  #latest = new Latest();
  #timer = 0;
  #transform = d3.zoomIdentity;
  /** @type {Map<number, Named>} */
  #nodes = new Map();
  /** @type {{hierarchy: Hierarchy, level: number, chosen: Community | undefined} | null} */
  #communities = null;
  /** @type {number | null} */
  #marked = null;
  /** The row and column that the keyboard is on. @type {number[] | null} */
  #cursor = null;
  #layers;
  #zoom;
  #surface;

  /** @param {Graph} graph @param {Tile} whole */
  constructor(graph, whole) {
    this.#graph = graph;
    this.#whole = whole;
    this.#detail = whole;
    const svg = d3.select(element('matrix')).html('');
    const margin = CAPTION_ROOM + STRIP;
    svg
      .attr('viewBox', [-margin, -margin, 750, SIDE + margin + 20].join(' '))
      .attr('font-family', 'sans-serif')
      .attr('font-size', 11);
    const clipped = svg.append('svg').attr('width', SIDE).attr('height', SIDE);
    this.#layers = {
      whole: clipped.append('g'),
      detail: clipped.append('g'),
      marks: clipped.append('g').attr('fill', 'none').attr('stroke', '#111'),
      captions: svg.append('g').attr('class', 'captions'),
      strips: svg.append('g').attr('class', 'strips').attr('shape-rendering', 'crispEdges'),
      bottom: svg.append('g').attr('transform', `translate(0 ${SIDE})`),
      right: svg.append('g').attr('transform', `translate(${SIDE} 0)`),
      legend: svg.append('g').attr('transform', `translate(${1 - margin} ${10 - margin})`),
    };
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
    this.#surface.call(this.#zoom).on('dblclick.zoom', null);
    this.#surface.on('pointermove', (event) => this.#describe(this.#cellAt(event)));
    this.#surface.on('pointerleave', () => (element('hover').textContent = HINT));
    this.#surface.on('click', (event) => attempt(() => this.#open(this.#cellAt(event))));
    svg.on('keydown', (event) => attempt(() => this.#press(event)));
    element('hover').textContent = HINT;
    drawTile(this.#layers.whole, whole);
    drawLegend(this.#layers.legend, whole);
    this.#moveTo(d3.zoomIdentity);
  }

  /** Stops fetching, when another view takes this one's place. */
  close() {
    clearTimeout(this.#timer);
    this.#latest.begin();
  }

  /** The first and last row and the first column, as a link holds them; empty for the whole matrix. */
  get range() {
    const { x, y } = this.#scales();
    return this.#transform.k === 1 ? '' : [...visibleOn(y), visibleOn(x)[0]].join('-');
  }

  /** Zooms to a range of rows. Without a first column, it takes the same part of the columns. @param {number} [columnFrom] */
  show(from = 0, to = this.#whole.rows.count - 1, columnFrom = undefined) {
    const { rows, columns } = this.#whole;
    const scale = Math.max(1, Math.min(this.#zoom.scaleExtent()[1], rows.count / Math.max(1, to - from + 1)));
    const offset = (/** @type {number} */ share) => -SIDE * Math.min(scale - 1, Math.max(0, share) * scale);
    const left = offset(columnFrom === undefined ? from / rows.count : columnFrom / columns.count);
    this.#surface.call(
      this.#zoom.transform,
      d3.zoomIdentity.translate(left, offset(from / rows.count)).scale(scale),
    );
  }

  /** Shows the stretch that holds most of some nodes, with at least so many positions. @param {number[]} slots @param {number} least */
  showSlots(slots, least) {
    const positions = slots.map((slot) => Math.floor(slot / 2));
    const [from, to] = [0.05, 0.95].map((share) => d3.quantile(positions, share) ?? 0);
    const width = Math.ceil(Math.max(least, 1.3 * (to - from + 1)));
    const first = Math.max(0, Math.round((from + to - width) / 2));
    // Corners have no diagonal to follow.
    this.show(...(this.#whole.twoMode ? [] : [first, first + width - 1]));
  }

  /** @param {Hierarchy} hierarchy @param {number} level @param {Community | undefined} chosen */
  setCommunities(hierarchy, level, chosen) {
    this.#communities = { hierarchy, level, chosen };
    this.#render();
  }

  /** Outlines a node's row or column. @param {number | null} slot */
  mark(slot) {
    this.#marked = slot;
    this.#render();
  }

  #scales() {
    return {
      x: this.#transform.rescaleX(d3.scaleLinear([0, this.#whole.columns.count], [0, SIDE])),
      y: this.#transform.rescaleY(d3.scaleLinear([0, this.#whole.rows.count], [0, SIDE])),
    };
  }

  /** @param {number} position @param {boolean} isColumn */
  #slot(position, isColumn) {
    return slotOf(position, isColumn && this.#whole.twoMode);
  }

  /** @param {d3.ZoomTransform} transform */
  #moveTo(transform) {
    this.#transform = transform;
    this.#render();
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => attempt(() => this.#rest()), PAUSE_MILLIS);
  }

  async #rest() {
    const isWanted = this.#latest.begin();
    note({ range: this.range });
    const { x, y } = this.#scales();
    const [[from, to], [columnFrom, columnTo]] = [y, x].map(visibleOn);
    const needsNone =
      Math.max(this.#whole.rows.count, this.#whole.columns.count) <= BINS || this.#transform.k === 1;
    // Names are fetched wherever a cell is a single pair, so that pointing can name it.
    const slots = [
      [from, to],
      [columnFrom, columnTo],
    ].flatMap(([first, last], side) =>
      last - first < BINS
        ? d3.range(first, last + 1).map((position) => this.#slot(position, side === 1))
        : [],
    );
    const [tile] = await Promise.all([
      needsNone ? this.#whole : this.#graph.tile({ from, to, columnFrom, columnTo }, BINS),
      this.#learn(slots),
    ]);
    if (isWanted()) {
      this.#detail = tile;
      this.#layers.detail.html('');
      if (tile !== this.#whole) {
        drawTile(this.#layers.detail, tile);
      }
      this.#render();
    }
  }

  /** Fetches the nodes that are not known yet. @param {number[]} slots */
  async #learn(slots) {
    const unknown = [...new Set(slots)].filter((slot) => !this.#nodes.has(slot));
    if (unknown.length) {
      (await this.#graph.nodesAt(unknown)).forEach((node, slot) => this.#nodes.set(slot, node));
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
    const [[from, to], [columnFrom, columnTo]] = [y, x].map(visibleOn);
    const covered = tileHolds(this.#detail, from, columnFrom) && tileHolds(this.#detail, to, columnTo);
    this.#layers.whole.attr('display', covered && this.#detail !== this.#whole ? 'none' : null);
    this.#layers.bottom.call(positionAxis(d3.axisBottom, x));
    this.#layers.right.call(positionAxis(d3.axisRight, y));
    this.#layers.captions.html('');
    this.#layers.strips.html('');
    this.#drawSide(y, false);
    this.#drawSide(x, true);
    this.#drawMarks(x, y);
    if (!element('range').contains(document.activeElement?.closest('input') ?? null)) {
      field('from').value = String(from);
      field('to').value = String(to);
    }
  }

  /** @param {Scale} scale @param {boolean} above */
  #drawSide(scale, above) {
    const [from, to] = visibleOn(scale);
    const hasRoom = scale(1) - scale(0) >= SMALLEST_CAPTION;
    const name = namer(
      hasRoom
        ? d3.range(from, to + 1).flatMap((position) => this.#nodes.get(this.#slot(position, above)) ?? [])
        : [],
    );
    drawCaptions(this.#layers.captions, scale, above, (position) => {
      const slot = this.#slot(position, above);
      const node = this.#nodes.get(slot);
      return node && { id: node.id, name: name(node), marked: slot === this.#marked };
    });
    if (this.#communities) {
      const { hierarchy, level, chosen } = this.#communities;
      drawStrip(
        this.#layers.strips,
        scale,
        above,
        (position) => hierarchy.around(this.#slot(position, above))[level],
        chosen?.level === level ? chosen : undefined,
      );
      if (!hasRoom && !this.#whole.twoMode) {
        const largest = (hierarchy.levels[level] ?? []).slice(0, NAMED_COMMUNITIES);
        drawCommunityNames(
          this.#layers.captions,
          scale,
          above,
          largest.filter((one) => hierarchy.around(2 * Math.floor(one.middle / 2))[level] === one),
        );
      }
    }
  }

  /** @param {Scale} x @param {Scale} y */
  #drawMarks(x, y) {
    const marks = this.#layers.marks.html('');
    /** @param {number} left @param {number} top @param {number} right @param {number} bottom */
    const outline = (left, top, right, bottom) =>
      marks.append('path').attr('d', `M${left} ${top}H${right}V${bottom}H${left}z`);
    if (this.#marked !== null) {
      const position = Math.floor(this.#marked / 2);
      const line =
        this.#marked % 2
          ? outline(x(position), -1, x(position + 1), SIDE + 1)
          : outline(-1, y(position), SIDE + 1, y(position + 1));
      line.attr('stroke-dasharray', '4 3');
    }
    if (this.#cursor) {
      const [row, column] = this.#cursor;
      outline(x(column) - 1, y(row) - 1, x(column + 1) + 1, y(row + 1) + 1)
        .attr('stroke', '#d9480f')
        .attr('stroke-width', 2);
    }
  }

  /** The row and column under the pointer. @param {PointerEvent} event */
  #cellAt(event) {
    const { x, y } = this.#scales();
    const [left, top] = d3.pointer(event);
    return [Math.floor(y.invert(top)), Math.floor(x.invert(left))];
  }

  /** @param {number[]} cell */
  #describe([row, column]) {
    const tile = [this.#detail, this.#whole].find((one) => tileHolds(one, row, column));
    const names = [this.#slot(row, false), this.#slot(column, true)]
      .map((slot) => this.#nodes.get(slot))
      .map((node) => node && nameOf(node));
    element('hover').textContent = tile ? describeCell(tile, row, column, names) : HINT;
  }

  /** Opens the row's node. A view whose rows have names stays as it is. @param {number[]} cell */
  async #open([row, column]) {
    const slots = [this.#slot(row, false), this.#slot(column, true)];
    await this.#learn(slots);
    const [node, other] = slots.map((slot) => this.#nodes.get(slot));
    const { y } = this.#scales();
    const range = y(1) - y(0) >= SMALLEST_CAPTION ? this.range : '';
    if (node) {
      go({ ...atNode(node.id), with: other === node ? '' : other?.id, range });
    }
  }

  /** @param {KeyboardEvent} event */
  async #press(event) {
    const { x, y } = this.#scales();
    const limits = [y, x].map(visibleOn);
    const inView = this.#cursor?.every((position, i) => position >= limits[i][0] && position <= limits[i][1]);
    const cursor =
      this.#cursor && inView ? this.#cursor : limits.map(([first, last]) => Math.floor((first + last) / 2));
    const arrow = ARROWS[event.key];
    const factor = { '+': 2, '=': 2, '-': 0.5 }[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey || !(arrow || factor || event.key === 'Enter')) {
      return;
    }
    event.preventDefault();
    const step = Math.ceil((limits[0][1] - limits[0][0] + 1) / 100);
    const counts = [this.#whole.rows.count, this.#whole.columns.count];
    const [row, column] = (this.#cursor = cursor.map((position, i) =>
      Math.max(0, Math.min(counts[i] - 1, position + step * (arrow?.[i] ?? 0))),
    ));
    const outside = (/** @type {Scale} */ scale, /** @type {number} */ position) =>
      Math.min(0, scale(position)) + Math.max(0, scale(position + 1) - SIDE);
    this.#surface.call(
      this.#zoom.translateBy,
      -outside(x, column) / this.#transform.k,
      -outside(y, row) / this.#transform.k,
    );
    this.#describe(this.#cursor);
    if (factor) {
      this.#surface.call(this.#zoom.scaleBy, factor, [x(column + 0.5), y(row + 0.5)]);
    } else if (!arrow) {
      await this.#open(this.#cursor);
    }
  }
}
