import * as d3 from 'd3';
import { formatCount } from './dom.js';
import { bandColour, tintOf } from './palette.js';

/** @import { Range, Side, Tile } from './graph.js' */
/** @typedef {d3.Selection<SVGGElement, unknown, null, undefined>} Group */

const GREYS = ['#8c8c8c', '#6e6e6e', '#505050', '#323232', '#111'];

/** @param {Side} side */
function sideLength(side) {
  return side.to - side.from + 1;
}

/** Whether each of a tile's cells is one pair of nodes. @param {Tile} tile */
export function isSingle({ rows, columns }) {
  return rows.bins === sideLength(rows) && columns.bins === sideLength(columns);
}

/** The first position of a bin, counted from the side's first. @param {Side} side @param {number} bin */
function binStart(side, bin) {
  return Math.ceil((bin * sideLength(side)) / side.bins);
}

/** @param {Side} side @param {number} position */
function binOf(side, position) {
  return Math.floor(((position - side.from) * side.bins) / sideLength(side));
}

/** The points down one edge of bands 0 to this one. @param {Tile} tile @param {number[][]} limits @param {number} band @param {number} past */
function staircase(tile, limits, band, past) {
  return limits.flatMap((limit, row) => {
    const x = Math.max(-1, Math.min(sideLength(tile.columns) + 1, limit[band] + past - tile.columns.from));
    return limit.length ? [`${x},${binStart(tile.rows, row)}`, `${x},${binStart(tile.rows, row + 1)}`] : [];
  });
}

/** Draws the bands, the edges and then the borders, in positions from the tile's corner. @param {Group} group @param {Tile} tile */
export function drawTile(group, tile) {
  const outlines = d3.range(tile.bandCount - 1, -1, -1).map((band) => ({
    band,
    left: staircase(tile, tile.bandStart, band, 0),
    right: staircase(tile, tile.bandEnd, band, 1),
  }));
  for (const { band, left, right } of outlines) {
    group
      .append('polygon')
      .attr('points', [...left, ...[...right].reverse()].join(' '))
      .attr('fill', tintOf(bandColour(band, tile.bandCount)));
  }
  drawEdges(group, tile);
  for (const { band, left, right } of outlines.slice(1)) {
    for (const points of tile.twoMode ? [right] : [left, right]) {
      group
        .append('polyline')
        .attr('class', 'border')
        .attr('points', points.join(' '))
        .attr('fill', 'none')
        .attr('stroke', bandColour(band, tile.bandCount))
        .attr('stroke-width', 1.5)
        .attr('vector-effect', 'non-scaling-stroke');
    }
  }
}

/** @param {Group} group @param {Tile} tile */
function drawEdges(group, tile) {
  const logs = (tile.weighted ? tile.weights : tile.edges).map((amount) => Math.log(Math.abs(amount) || 1));
  const [least = 0, most = 0] = d3.extent(logs);
  const shade = d3.scaleQuantize([least, most], d3.range(GREYS.length));
  const binned = !isSingle(tile);
  // A gap tells single cells apart, and lets their band show.
  const gap = binned || tile.columns.bins > 150 ? 0 : 0.12;
  const paths = GREYS.map(() => '');
  tile.cells.forEach((cell, i) => {
    const row = Math.floor(cell / tile.columns.bins);
    const column = cell % tile.columns.bins;
    const [x, y] = [binStart(tile.columns, column), binStart(tile.rows, row)];
    const width = binStart(tile.columns, column + 1) - x - 2 * gap;
    const height = binStart(tile.rows, row + 1) - y - 2 * gap;
    paths[least === most ? 3 : shade(logs[i])] += `M${x + gap} ${y + gap}h${width}v${height}h${-width}z`;
  });
  paths.forEach((path, i) =>
    group
      .append('path')
      .attr('class', 'edges')
      .attr('d', path)
      .attr('fill', GREYS[i])
      .attr('fill-opacity', binned ? 0.25 + 0.18 * i : 1),
  );
}

/** Whether the tile has a position's cell. @param {Tile} tile @param {number} row @param {number} column */
export function tileHolds(tile, row, column) {
  return (
    row >= tile.rows.from && row <= tile.rows.to && column >= tile.columns.from && column <= tile.columns.to
  );
}

/** The first and last position of a bin. @param {Side} side @param {number} bin */
function binLimits(side, bin) {
  return [side.from + binStart(side, bin), side.from + binStart(side, bin + 1) - 1];
}

/** @param {Tile} tile @param {number} cell @returns {Range} */
function rangeOfCell({ rows, columns }, cell) {
  const [from, to] = binLimits(rows, Math.floor(cell / columns.bins));
  const [columnFrom, columnTo] = binLimits(columns, cell % columns.bins);
  return { from, to, columnFrom, columnTo };
}

/**
 * The positions of the nearest bin that holds a tie, if one is within reach.
 * @param {Tile} tile @param {number[]} cell a row and a column @param {number[]} reach in rows and in columns
 */
export function nearestDarkBin(tile, [row, column], [rowReach, columnReach]) {
  /** @param {Range} bin */
  const distance = ({ from, to, columnFrom, columnTo }) =>
    Math.hypot(
      Math.max(0, from - row, row - to) / rowReach,
      Math.max(0, columnFrom - column, column - columnTo) / columnReach,
    );
  const nearest = d3.least(
    tile.cells.map((one) => rangeOfCell(tile, one)),
    distance,
  );
  return nearest && distance(nearest) <= 1 ? nearest : undefined;
}

/** The positions of the darkest bin, if any holds a tie. @param {Tile} tile */
export function heaviestBin(tile) {
  const index = d3.maxIndex(tile.weighted ? tile.weights : tile.edges);
  return index < 0 ? undefined : rangeOfCell(tile, tile.cells[index]);
}

/** @param {Side} side @param {number} bin @param {string | undefined} name */
function describeBin(side, bin, name) {
  const [first, last] = binLimits(side, bin);
  return first === last
    ? (name ?? `position ${formatCount(first)}`)
    : `positions ${formatCount(first)}–${formatCount(last)}`;
}

/**
 * Names a pair, or the bin that holds it.
 * @param {Tile} tile @param {number} row @param {number} column @param {(string | undefined)[]} names of the two, if they are known
 */
export function describeCell(tile, row, column, [rowName, columnName]) {
  const [rowBin, columnBin] = [binOf(tile.rows, row), binOf(tile.columns, column)];
  const single = isSingle(tile);
  if (single && !tile.twoMode && row === column) {
    return `${describeBin(tile.rows, rowBin, rowName)}, at position ${formatCount(row)}`;
  }
  const cell = rowBin * tile.columns.bins + columnBin;
  const index = d3.bisectLeft(tile.cells, cell);
  const edges = tile.cells[index] === cell ? tile.edges[index] : 0;
  const band = tile.bandEnd[rowBin].findIndex(
    (end, b) => tile.bandStart[rowBin][b] <= column && column <= end,
  );
  const ties = single ? (edges ? 'joined' : 'not joined') : `${formatCount(edges)} joined`;
  const weight = tile.weighted && edges ? `, weight ${d3.format(',.4~g')(tile.weights[index])}` : '';
  const pair = `${describeBin(tile.rows, rowBin, rowName)} and ${describeBin(tile.columns, columnBin, columnName)}`;
  return `${pair}: ${band < 0 ? '' : `${single ? '' : 'about '}band ${band}, `}${ties}${weight}`;
}
