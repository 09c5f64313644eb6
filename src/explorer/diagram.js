import * as d3 from 'd3';
import { shorten } from './dom.js';
import { namer } from './names.js';
import { tintOf } from './palette.js';
import { go } from './place.js';
import { atNode } from './references.js';

/** @import { Ring, RingMember } from './graph.js' */

const RADIUS = 196;
const CORE = 34;
// The room along a ring that a member's name needs.
const SPACING = 13;
const MOST_DRAWN = 48;

/**
 * Draws rings around a name. Each has as many of its closest members as fit, clockwise from the top.
 * @param {string} middle @param {Ring[]} rings @param {(ring: number) => string} colourOf
 */
export function diagramOf(middle, rings, colourOf) {
  const width = (RADIUS - CORE) / rings.length;
  const svg = d3
    .create('svg')
    .attr('viewBox', '-200 -200 400 426')
    .attr('role', 'img')
    .attr('aria-label', `The rings around ${middle}`)
    .attr('font-family', 'sans-serif');
  for (const [i, { ring }] of [...rings.entries()].reverse()) {
    svg
      .append('circle')
      .attr('r', CORE + (i + 1) * width)
      .attr('fill', tintOf(colourOf(ring)))
      .attr('stroke', colourOf(ring));
  }
  svg.append('circle').attr('r', CORE).attr('fill', '#fff');
  svg
    .append('text')
    .attr('text-anchor', 'middle')
    .attr('dy', '0.35em')
    .attr('font-weight', 'bold')
    .attr('font-size', middle.length > 8 ? 9 : 12)
    .text(shorten(middle, 12));
  rings.forEach(({ members }, i) => {
    const inner = CORE + i * width;
    const count = Math.min(MOST_DRAWN, Math.floor((2 * Math.PI * inner) / SPACING));
    drawMembers(svg.append('g'), members.slice(0, count), inner, width);
  });
  svg
    .append('text')
    .attr('y', 218)
    .attr('text-anchor', 'middle')
    .attr('font-size', 14)
    .text('● joined   ○ not joined');
  return /** @type {SVGSVGElement} */ (svg.node());
}

/**
 * Names run outwards from their dots, where the ring has room for them.
 * @param {d3.Selection<SVGGElement, undefined, null, undefined>} group @param {RingMember[]} members
 * @param {number} inner @param {number} width
 */
function drawMembers(group, members, inner, width) {
  const name = namer(members.map((member) => member.node));
  const radius = inner + Math.min(7, width / 2);
  const size = width > 70 ? 11 : 10;
  members.forEach((member, i) => {
    const angle = (360 * (i + 0.5)) / members.length - 90;
    const place = group.append('g').attr('class', `member ${member.joined ? 'joined' : 'unjoined'}`);
    place
      .attr('transform', `rotate(${angle}) translate(${radius} 0)`)
      .on('click', () => go(atNode(member.node)));
    place.append('title').text(shorten(name(member.node), 200));
    place
      .append('circle')
      .attr('r', 3.5)
      .attr('fill', member.joined ? '#222' : '#fff')
      .attr('stroke', '#222');
    if (width >= 36) {
      const flipped = angle > 90;
      place
        .append('text')
        .attr('transform', flipped ? 'rotate(180) translate(-6 0)' : 'translate(6 0)')
        .attr('text-anchor', flipped ? 'end' : 'start')
        .attr('dy', '0.35em')
        .attr('font-size', size)
        .text(shorten(name(member.node), Math.floor((width - 13) / (0.57 * size))));
    }
  });
}
