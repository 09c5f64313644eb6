import * as d3 from 'd3';
import { formatCount, shorten } from './dom.js';
import { atCommunity, nameOfCommunity } from './hierarchy.js';
import { go } from './place.js';

/** @import { Community } from './hierarchy.js' */
/** @import { Group } from './tile.js' */
/** @typedef {d3.ScaleLinear<number, number>} Scale from positions to the picture's units */

export const SIDE = 600;
export const STRIP = 12;
export const CAPTION_ROOM = 92;
export const SMALLEST_CAPTION = 6.5;

/** The positions that can be seen. @param {Scale} scale */
export function visibleOn(scale) {
  // The margin keeps rounding from adding a position at either end.
  return [Math.max(0, Math.floor(scale.invert(0) + 1e-6)), Math.ceil(scale.invert(SIDE) - 1e-6) - 1];
}

/** Ticks at whole positions, each in the middle of its cell. @param {typeof d3.axisBottom} orientation @param {Scale} scale */
export function positionAxis(orientation, scale) {
  const middles = scale.copy().domain(scale.domain().map((position) => position - 0.5));
  return orientation(middles)
    .tickValues(middles.ticks(8).filter(Number.isInteger))
    .tickFormat(formatCount)
    .tickSize(3)
    .tickSizeOuter(0);
}

/** The transform of a name. @param {number} middle @param {boolean} above */
function besideSide(middle, above) {
  return above ? `translate(${middle} ${-STRIP - 2}) rotate(-90)` : `translate(${-STRIP - 2} ${middle})`;
}

/**
 * The names along one side, if there is room for them.
 * @param {Group} layer @param {Scale} scale @param {boolean} above
 * @param {(position: number) => {name: string, marked: boolean, open: () => void} | undefined} nodeAt
 */
export function drawCaptions(layer, scale, above, nodeAt) {
  const size = Math.min(12, scale(1) - scale(0));
  const [from, to] = visibleOn(scale);
  for (let position = from; size >= SMALLEST_CAPTION && position <= to; position++) {
    const node = nodeAt(position);
    const middle = scale(position + 0.5);
    if (node && middle >= 0 && middle <= SIDE) {
      layer
        .append('text')
        .attr('transform', besideSide(middle, above))
        .attr('text-anchor', above ? 'start' : 'end')
        .attr('dy', '0.35em')
        .attr('font-size', size)
        .attr('font-weight', node.marked ? 'bold' : null)
        .text(shorten(node.name, Math.floor(CAPTION_ROOM / (0.59 * size))))
        .on('click', node.open);
    }
  }
}

/**
 * The communities' colours along one side. Zoomed out, a unit of the picture shows its middle position.
 * @param {Group} layer @param {Scale} scale @param {boolean} above
 * @param {{communityAt: (position: number) => Community | undefined, colourOf: (community: Community) => string,
 *   highlighted: Community | undefined}} level
 */
export function drawStrip(layer, scale, above, { communityAt, colourOf, highlighted }) {
  /** @type {{from: number, to: number, community: Community | undefined}[]} */
  const runs = [];
  for (let unit = 0; unit < SIDE; unit += 0.5) {
    const community = communityAt(Math.floor(scale.invert(unit + 0.25)));
    const last = runs.at(-1);
    if (last && last.community === community) {
      last.to = unit + 0.5;
    } else {
      runs.push({ from: unit, to: unit + 0.5, community });
    }
  }
  const [along, length, across, depth] = above
    ? ['x', 'width', 'y', 'height']
    : ['y', 'height', 'x', 'width'];
  for (const { from, to, community } of runs) {
    if (community) {
      layer
        .append('rect')
        .attr(along, from)
        .attr(length, to - from)
        .attr(across, -STRIP)
        .attr(depth, STRIP - 2)
        .attr('fill', colourOf(community))
        .attr('fill-opacity', highlighted && highlighted !== community ? 0.25 : 1)
        .on('click', () => go(atCommunity(community)))
        .append('title')
        .text(shorten(nameOfCommunity(community), 200));
    }
  }
}

/**
 * Zoomed out, the names of the largest communities stand where the nodes' would.
 * @param {Group} layer @param {Scale} scale @param {boolean} above @param {Community[]} largest
 * @param {(community: Community) => string} colourOf
 */
export function drawCommunityNames(layer, scale, above, largest, colourOf) {
  /** @type {number[]} */
  const taken = [];
  for (const community of largest) {
    const middle = scale(community.middle / 2);
    if (middle > 0 && middle < SIDE && taken.every((other) => Math.abs(other - middle) > 13)) {
      taken.push(middle);
      layer
        .append('text')
        .attr('class', 'leader')
        .attr('transform', besideSide(middle, above))
        .attr('text-anchor', above ? 'start' : 'end')
        .attr('dy', '0.35em')
        .attr('font-size', 10)
        .attr('fill', d3.rgb(colourOf(community)).darker(1.2).formatHex())
        .text(shorten(nameOfCommunity(community), 15))
        .on('click', () => go(atCommunity(community)));
    }
  }
}
