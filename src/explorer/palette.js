import * as d3 from 'd3';

// They differ in lightness, so that they stay apart under any colour blindness.
const bandScale = d3.interpolateRgbBasis(['#5b2a8c', '#2c7fb8', '#34ac8c', '#b0dc64', '#fdf6d0']);

/** The thirty largest all differ. @param {number} rank by size */
export function communityColour(rank) {
  const hues = d3.schemeTableau10;
  const shade = ['', '#fff', '#000'][Math.floor(rank / hues.length) % 3];
  return shade ? d3.interpolateRgb(hues[rank % hues.length], shade)(0.45) : hues[rank % hues.length];
}

/** @param {number} band @param {number} bandCount */
export function bandColour(band, bandCount) {
  return bandScale(bandCount === 1 ? 1 : band / (bandCount - 1));
}

/** A paler one, on which edges and names can be read. @param {number} band @param {number} bandCount */
export function bandTint(band, bandCount) {
  return d3.interpolateRgb(bandColour(band, bandCount), '#fff')(0.55);
}
