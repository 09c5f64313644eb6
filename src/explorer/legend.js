import * as d3 from 'd3';
import { bandColour, bandTint, COMMUNITY_COLOUR } from './palette.js';

/** @import { Tile } from './graph.js' */
/** @import { Group } from './tile.js' */

const MOST_SWATCHES = 6;

/** Says what the colours of the matrix mean. @param {Group} group @param {Tile} tile @param {boolean} withCommunities */
export function drawLegend(group, tile, withCommunities) {
  group.html('');
  const last = tile.bandCount - 1;
  const shown = Math.min(tile.bandCount, MOST_SWATCHES);
  const bands = d3.range(shown).map((i) => (shown === 1 ? 0 : Math.round((i * last) / (shown - 1))));
  const firstLine = bands.map((band) => ({
    text: `band ${band}${band === 0 ? ', closest' : band === last ? ', the rest' : ''}`,
    fill: bandTint(band, tile.bandCount),
    stroke: band === last ? '#bbb' : bandColour(band, tile.bandCount),
  }));
  const more = tile.weighted ? 'darker is heavier' : 'zoomed out, darker is more';
  const secondLine = [
    { text: `joined pair (${more})`, fill: '#323232', stroke: 'none' },
    ...(withCommunities ? [{ text: 'community', fill: 'none', stroke: COMMUNITY_COLOUR }] : []),
  ];
  [firstLine, secondLine].forEach((entries, line) => {
    let x = 0;
    for (const { text, fill, stroke } of entries) {
      const entry = group.append('g').attr('transform', `translate(${x} ${20 * line})`);
      entry.append('rect').attr('width', 13).attr('height', 13).attr('fill', fill).attr('stroke', stroke);
      entry.append('text').attr('x', 18).attr('y', 11).text(text);
      x += 34 + 6.4 * text.length;
    }
  });
}
