import * as d3 from 'd3';
import { bandColour, ringColour, tintOf } from './palette.js';

/** @import { Tile } from './graph.js' */
/** @import { Group } from './tile.js' */

const MOST_SWATCHES = 5;

/** Says what the colours of the matrix mean. @param {Group} group @param {Tile} tile @param {boolean} marksRings */
export function drawLegend(group, tile, marksRings) {
  group.html('');
  const last = tile.bandCount - 1;
  const shown = Math.min(tile.bandCount, MOST_SWATCHES);
  const bands = d3.range(shown).map((i) => (shown === 1 ? 0 : Math.round((i * last) / (shown - 1))));
  const entries = bands.map((band) => ({
    text: `band ${band}${band === 0 ? ', closest' : band === last ? ', the rest' : ''}`,
    fill: tintOf(bandColour(band, tile.bandCount)),
    stroke: band === last ? '#bbb' : bandColour(band, tile.bandCount),
  }));
  entries.push({ text: tile.weighted ? 'tie, by weight' : 'tie', fill: '#323232', stroke: 'none' });
  if (marksRings) {
    entries.push({ text: 'in the rings', fill: ringColour(1), stroke: ringColour(0) });
  }
  entries.forEach(({ text, fill, stroke }, line) => {
    const entry = group.append('g').attr('transform', `translate(0 ${14 * line})`);
    entry.append('rect').attr('width', 9).attr('height', 9).attr('fill', fill).attr('stroke', stroke);
    entry.append('text').attr('x', 13).attr('y', 8).attr('font-size', 10).text(text);
  });
}
