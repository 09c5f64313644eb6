import * as d3 from 'd3';

// They differ in lightness, so that they stay apart under any colour blindness.
const bandScale = d3.interpolateRgbBasis(['#5b2a8c', '#2c7fb8', '#34ac8c', '#b0dc64', '#fdf6d0']);

export const COMMUNITY_COLOUR = '#d9480f';

/** @param {number} band @param {number} bandCount */
export function bandColour(band, bandCount) {
  return bandScale(bandCount === 1 ? 1 : band / (bandCount - 1));
}

/** A paler one, on which edges and names can be read. @param {number} band @param {number} bandCount */
export function bandTint(band, bandCount) {
  return d3.interpolateRgb(bandColour(band, bandCount), '#fff')(0.55);
}
