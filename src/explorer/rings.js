import * as d3 from 'd3';
import { element, shorten } from './dom.js';
import { nameOf, namer } from './names.js';
import { bandColour, bandTint } from './palette.js';
import { atNode, go } from './place.js';

/** @import { Ring } from './graph.js' */
/** @import { Named } from './names.js' */
/** @import { Group } from './tile.js' */

const RADIUS = 196;
const CORE = 34;
const SPACING = 8;

/**
 * Draws a node in the middle of its rings. The last band, which is everybody else, is left out.
 * @param {Named} node @param {Ring[]} allRings those that have members @param {number} bandCount
 */
export function drawRings(node, allRings, bandCount) {
  const width = (RADIUS - CORE) / Math.max(1, allRings.length);
  const rings = allRings.map((ring, i) => thinned(ring, CORE + i * width));
  const svg = d3.select(element('rings')).html('');
  svg
    .attr('viewBox', rings.length ? '-200 -200 400 426' : '-200 -40 400 100')
    .attr('font-family', 'sans-serif')
    .attr('font-size', 12);

  for (const [i, ring] of [...rings.entries()].reverse()) {
    svg
      .append('circle')
      .attr('r', CORE + (i + 1) * width)
      .attr('fill', bandTint(ring.band, bandCount))
      .attr('stroke', bandColour(ring.band, bandCount));
  }
  svg.append('circle').attr('r', CORE).attr('fill', '#fff');
  const middle = svg
    .append('text')
    .attr('text-anchor', 'middle')
    .attr('dy', '0.35em')
    .attr('font-weight', 'bold');
  middle.attr('font-size', nameOf(node).length > 8 ? 9 : 12).text(shorten(nameOf(node), 12));
  rings.forEach((ring, i) => drawMembers(svg.append('g'), ring, CORE + i * width, width));
  svg
    .append('text')
    .attr('y', rings.length ? 218 : 50)
    .attr('text-anchor', 'middle')
    .attr('font-size', 14)
    .text(rings.length ? '● joined   ○ not joined' : 'This node has no inner rings.');
}

/** With as many members as fit round the ring, joined ones in their proportion. @param {Ring} ring @param {number} inner */
function thinned(ring, inner) {
  const count = Math.min(ring.members.length, Math.floor((2 * Math.PI * inner) / SPACING));
  return {
    ...ring,
    members: d3.range(count).map((i) => ring.members[Math.floor((i * ring.members.length) / count)]),
  };
}

/**
 * Names run outwards from their dots, where the ring has room for them.
 * @param {Group} group @param {Ring} ring @param {number} inner @param {number} width
 */
function drawMembers(group, ring, inner, width) {
  const name = namer(ring.members.map((member) => member.node));
  const radius = inner + Math.min(7, width / 2);
  const pitch = (2 * Math.PI * radius) / ring.members.length;
  const size = Math.min(width > 70 ? 11 : 9, pitch * 1.15);
  ring.members.forEach((member, i) => {
    const angle = (360 * (i + 0.5)) / ring.members.length - 90;
    const place = group.append('g').attr('class', `member ${member.joined ? 'joined' : 'unjoined'}`);
    place
      .attr('transform', `rotate(${angle}) translate(${radius} 0)`)
      .on('click', () => go(atNode(member.node.id)));
    place.append('title').text(shorten(name(member.node), 200));
    place
      .append('circle')
      .attr('r', Math.min(3.5, pitch / 2.4))
      .attr('fill', member.joined ? '#222' : '#fff')
      .attr('stroke', '#222');
    if (size >= 6 && width >= 36) {
      const flipped = angle > 90;
      place
        .append('text')
        .attr('transform', flipped ? 'rotate(180) translate(-6 0)' : 'translate(6 0)')
        .attr('text-anchor', flipped ? 'end' : 'start')
        .attr('dy', '0.35em')
        .attr('font-size', size)
        .text(shorten(name(member.node), Math.floor((width - 13) / (0.52 * size))));
    }
  });
}
