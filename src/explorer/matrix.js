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
import { element, field } from './dom.js';
import { positionIn, slotOf } from './graph.js';
import { isAtLevel } from './hierarchy.js';
import { drawLegend } from './legend.js';
import { drawMarks, TICK } from './marks.js';
import { nameOf, namer } from './names.js';
import { ifChanged, Panel } from './panel.js';
import { amend, go, redraw } from './place.js';
import { atNode, rangeReference } from './references.js';
import { describeCell, drawTile, heaviestBin, isSingle, nearestDarkBin, tileHolds } from './tile.js';
import { Viewport } from './viewport.js';

/** @import { Scale } from './axes.js' */
/** @import { Communities } from './communities.js' */
/** @import { Graph, Range, Tile } from './graph.js' */
/** @import { Community } from './hierarchy.js' */
/** @import { Marks } from './marks.js' */
/** @import { Named } from './names.js' */
/** @import { Place } from './place.js' */
/** @import { Group } from './tile.js' */

export const BINS = 300;
const NAMED_COMMUNITIES = 40;
// How far, in the picture's units, a click may miss a dot.
const REACH = 3;
const HINT =
  'Each row and column is a node, and the strips beside them are communities. Scroll to zoom, drag to pan, and click a name or a cell.';

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @type {Panel<Tile>} */
const closeUpPanel = new Panel('closeUp', 'Reading this part …');
/** @type {Panel<Place>} */
const clickPanel = new Panel('clicked', 'Finding the node …');

/** The zoomable matrix. It shows what it has at once, and fetches a sharper tile and names when the view rests. */
export class MatrixView {
  #graph;
  #whole;
  #closeUp;
  #viewport;
  #layers;
  /** The positions that the view was last put at, or has written to the URL. @type {string | null} */
  #framed = null;
  /** What could be seen when the view last came to rest. @type {Range} */
  #resting;
  /** @type {Map<number, Named>} */
  #nodes = new Map();
  /** @type {Communities} */
  #communities = { hierarchy: undefined, level: 0, chosen: undefined };
  /** @type {Marks} */
  #marks = { slots: [], rings: [], twoMode: false, cell: undefined };
  /** The row and column that the keyboard is on. @type {number[] | null} */
  #cursor = null;
  /** The cell that is being opened, and the link at that time. @type {{cell: number[], snaps: boolean, hash: string} | null} */
  #click = null;

  /** @param {Graph} graph @param {Tile} whole */
  constructor(graph, whole) {
    this.#graph = graph;
    this.#whole = this.#closeUp = whole;
    const svg = d3.select(element('matrix')).html('');
    const margin = CAPTION_ROOM + STRIP;
    svg
      .attr('viewBox', [-margin, -margin, 750, SIDE + margin + 20].join(' '))
      .attr('font-family', 'sans-serif')
      .attr('font-size', 11);
    const clipped = svg.append('svg').attr('width', SIDE).attr('height', SIDE);
    this.#layers = {
      whole: clipped.append('g'),
      closeUp: clipped.append('g'),
      marks: svg
        .append('svg')
        .attr('width', SIDE + TICK)
        .attr('height', SIDE + TICK)
        .append('g'),
      captions: svg.append('g').attr('class', 'captions'),
      strips: svg.append('g').attr('class', 'strips').attr('shape-rendering', 'crispEdges'),
      bottom: svg.append('g').attr('transform', `translate(0 ${SIDE})`),
      right: svg.append('g').attr('transform', `translate(${SIDE} 0)`),
      legend: svg.append('g').attr('transform', `translate(${1 - margin} ${4 - margin})`),
    };
    const surface = svg.append('rect').attr('class', 'surface').attr('width', SIDE).attr('height', SIDE);
    surface.attr('fill', 'none').attr('stroke', '#999').attr('pointer-events', 'all');
    this.#viewport = new Viewport(surface, whole, {
      onMove: () => this.#render(),
      onGestureEnd: () => this.#writeRange(),
    });
    this.#resting = this.#viewport.range;
    surface.on('pointermove', (event) => this.#describe(this.#viewport.cellAt(event)));
    surface.on('pointerleave', () => (element('hover').textContent = HINT));
    surface.on('click', (event) => this.#open(this.#viewport.cellAt(event), !this.#viewport.hasRoomForNames));
    svg.on('keydown', (event) => this.#press(event));
    // A browser limits how often the URL may change, so a key that is held down counts once.
    svg.on(
      'keyup',
      () => JSON.stringify(this.#viewport.range) !== JSON.stringify(this.#resting) && this.#writeRange(),
    );
    element('hover').textContent = HINT;
    drawTile(this.#layers.whole, whole);
  }

  /**
   * @param {number[] | undefined} frame the positions to show; while they are unknown, the view stays
   * @param {Communities} communities @param {Marks} marks
   */
  draw(frame, communities, marks) {
    this.#communities = communities;
    this.#marks = marks;
    if (frame && String(frame) !== this.#framed) {
      this.#framed = String(frame);
      this.#viewport.show(frame);
      this.#resting = this.#viewport.range;
    }
    const range = this.#resting;
    const inputs = [this, JSON.stringify(range)];
    const closeUp = frame && closeUpPanel.show({ inputs, read: () => this.#readCloseUp(range) });
    if (closeUp && closeUp !== this.#closeUp) {
      this.#closeUp = closeUp;
      this.#layers.closeUp.html('');
      if (closeUp !== this.#whole) {
        drawTile(this.#layers.closeUp, closeUp);
      }
    }
    const { slots, rings, cell } = marks;
    const shown = [closeUp, ...Object.values(communities), String(slots), String(cell), ...rings];
    ifChanged('matrix', [this, this.#nodes.size, ...shown], () => this.#render());
    this.#followClick();
  }

  /** The first and last row and the first column that can be seen. */
  #positions() {
    const { from, to, columnFrom } = this.#viewport.range;
    return [from, to, columnFrom];
  }

  /** Only the user's own moves are written to the URL. */
  #writeRange() {
    this.#framed = String(this.#positions());
    this.#resting = this.#viewport.range;
    amend({ range: rangeReference(this.#positions(), this.#graph.result.run) });
  }

  /** Opens a node. A view whose rows have names stays as it is. @param {Named} node @param {Named} [other] @returns {Place} */
  #placeOf(node, other) {
    const stays = this.#viewport.hasRoomForNames;
    return {
      ...atNode(node, other),
      range: stays ? rangeReference(this.#positions(), this.#graph.result.run) : '',
    };
  }

  /** @param {number} position @param {boolean} isColumn */
  #slot(position, isColumn) {
    return slotOf(position, isColumn && this.#whole.twoMode);
  }

  /** Names are fetched wherever a cell is a single pair, so that pointing can name it. @param {Range} range */
  async #readCloseUp(range) {
    /** @param {number} first @param {number} last @param {boolean} isColumn */
    const slots = (first, last, isColumn) =>
      last - first < BINS ? d3.range(first, last + 1).map((position) => this.#slot(position, isColumn)) : [];
    const [tile] = await Promise.all([
      isSingle(this.#whole) || this.#viewport.isWhole ? this.#whole : this.#graph.tile(range, BINS),
      this.#learn([...slots(range.from, range.to, false), ...slots(range.columnFrom, range.columnTo, true)]),
    ]);
    return tile;
  }

  /** Fetches the nodes that are not known yet. @param {number[]} slots */
  async #learn(slots) {
    const unknown = [...new Set(slots)].filter((slot) => !this.#nodes.has(slot));
    if (unknown.length) {
      (await this.#graph.nodesAt(unknown)).forEach((node, slot) => this.#nodes.set(slot, node));
    }
  }

  #render() {
    const { x, y, range } = this.#viewport;
    /** @param {Group} layer @param {Tile} tile */
    const place = (layer, tile) =>
      layer.attr(
        'transform',
        `translate(${x(tile.columns.from)} ${y(tile.rows.from)}) scale(${x(1) - x(0)} ${y(1) - y(0)})`,
      );
    place(this.#layers.whole, this.#whole);
    place(this.#layers.closeUp, this.#closeUp);
    const covered =
      tileHolds(this.#closeUp, range.from, range.columnFrom) &&
      tileHolds(this.#closeUp, range.to, range.columnTo);
    this.#layers.whole.attr('display', covered && this.#closeUp !== this.#whole ? 'none' : null);
    this.#layers.bottom.call(positionAxis(d3.axisBottom, x));
    this.#layers.right.call(positionAxis(d3.axisRight, y));
    this.#layers.captions.html('');
    this.#layers.strips.html('');
    this.#drawSide(y, false);
    this.#drawSide(x, true);
    drawMarks(this.#layers.marks, { x, y }, this.#marks, this.#cursor);
    drawLegend(this.#layers.legend, this.#whole, this.#marks.rings.length > 0);
    if (!element('range').contains(document.activeElement?.closest('input') ?? null)) {
      field('from').value = String(range.from);
      field('to').value = String(range.to);
    }
  }

  /** @param {Scale} scale @param {boolean} above */
  #drawSide(scale, above) {
    const [from, to] = visibleOn(scale);
    const hasRoom = scale(1) - scale(0) >= SMALLEST_CAPTION;
    const nodeAt = (/** @type {number} */ position) => this.#nodes.get(this.#slot(position, above));
    const name = namer(hasRoom ? d3.range(from, to + 1).flatMap((position) => nodeAt(position) ?? []) : []);
    drawCaptions(this.#layers.captions, scale, above, (position) => {
      const node = nodeAt(position);
      const marked = this.#marks.slots.includes(this.#slot(position, above));
      return node && { name: name(node), marked, open: () => go(this.#placeOf(node)) };
    });
    const { hierarchy, level, chosen } = this.#communities;
    if (hierarchy) {
      const communityAt = (/** @type {number} */ position) =>
        hierarchy.around(this.#slot(position, above)).find((one) => isAtLevel(one, level));
      const colourOf = (/** @type {Community} */ one) => hierarchy.colourOf(one, level);
      const highlighted = chosen && isAtLevel(chosen, level) ? chosen : undefined;
      drawStrip(this.#layers.strips, scale, above, { communityAt, colourOf, highlighted });
      if (!hasRoom && !this.#whole.twoMode) {
        const largest = hierarchy.largestAt(level).slice(0, NAMED_COMMUNITIES);
        const compact = largest.filter((one) => communityAt(positionIn(one.middle)) === one);
        drawCommunityNames(this.#layers.captions, scale, above, compact, colourOf);
      }
    }
  }

  /** The sharpest tile that has a cell. @param {number[]} cell */
  #tileAt([row, column]) {
    return [this.#closeUp, this.#whole].find((one) => tileHolds(one, row, column));
  }

  /** @param {number[]} cell */
  #slotsAt([row, column]) {
    return [this.#slot(row, false), this.#slot(column, true)];
  }

  /** @param {number[]} cell */
  #describe(cell) {
    const tile = this.#tileAt(cell);
    const names = this.#slotsAt(cell)
      .map((slot) => this.#nodes.get(slot))
      .map((node) => node && nameOf(node));
    element('hover').textContent = tile ? describeCell(tile, cell[0], cell[1], names) : HINT;
  }

  /** @param {number[]} cell @param {boolean} snaps whether cells are too small to aim at, so that a tie nearby is meant */
  #open(cell, snaps) {
    this.#click = { cell, snaps, hash: location.hash };
    redraw();
  }

  /** Goes to the nodes of the last click once they are known, unless the user has moved on. */
  #followClick() {
    const click = this.#click?.hash === location.hash ? this.#click : null;
    const place =
      click && clickPanel.show({ inputs: [click], read: () => this.#readClick(click.cell, click.snaps) });
    this.#click = place ? null : click;
    if (place) {
      go(place);
      redraw();
    }
  }

  /** @param {number[]} cell @param {boolean} snaps @returns {Promise<Place>} */
  async #readClick(cell, snaps) {
    const tie = snaps ? await this.#tieNear(cell) : undefined;
    const slots = this.#slotsAt(tie ?? cell);
    await this.#learn(slots);
    const [node, other] = slots.map((slot) => this.#nodes.get(slot));
    if (!node) {
      throw new Error('The node of that row is no longer in the database. Press "Update" to close the gap.');
    }
    return this.#placeOf(node, other !== node && (tie || !snaps) ? other : undefined);
  }

  /** A dot may stand for many pairs, so it is read more sharply until it is one. @param {number[]} cell */
  async #tieNear(cell) {
    const { x, y } = this.#viewport;
    const tile = this.#tileAt(cell);
    let bin = tile && nearestDarkBin(tile, cell, [REACH / (y(1) - y(0)), REACH / (x(1) - x(0))]);
    while (bin && (bin.from < bin.to || bin.columnFrom < bin.columnTo)) {
      bin = heaviestBin(await this.#graph.tile(bin, BINS));
    }
    return bin && [bin.from, bin.columnFrom];
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const arrow = ARROWS[event.key];
    const factor = { '+': 2, '=': 2, '-': 0.5 }[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey || !(arrow || factor || event.key === 'Enter')) {
      return;
    }
    event.preventDefault();
    const limits = [this.#viewport.y, this.#viewport.x].map(visibleOn);
    const inView = this.#cursor?.every((position, i) => position >= limits[i][0] && position <= limits[i][1]);
    const cursor =
      this.#cursor && inView ? this.#cursor : limits.map(([first, last]) => Math.floor((first + last) / 2));
    const step = Math.ceil((limits[0][1] - limits[0][0] + 1) / 100);
    const counts = [this.#whole.rows.count, this.#whole.columns.count];
    this.#cursor = cursor.map((position, i) =>
      Math.max(0, Math.min(counts[i] - 1, position + step * (arrow?.[i] ?? 0))),
    );
    this.#viewport.follow(this.#cursor, factor ?? 1);
    this.#describe(this.#cursor);
    if (event.key === 'Enter') {
      this.#open(this.#cursor, false);
    }
  }
}
