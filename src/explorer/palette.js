import * as d3 from 'd3';

// They differ in lightness, so that they stay apart under any colour blindness.
const bandScale = d3.interpolateRgbBasis(['#5b2a8c', '#2c7fb8', '#34ac8c', '#b0dc64', '#fdf6d0']);

// Rings are no bands, so they have a hue of their own.
const RING_COLOURS = ['#a8360a', '#ee7f1b', '#f2c063'];

export const COMMUNITY_COLOURS = 30;

/** @param {number} ring */
export function ringColour(ring) {
  return RING_COLOURS[Math.min(ring, RING_COLOURS.length - 1)];
}

/** The first {@link COMMUNITY_COLOURS} all differ. @param {number} rank */
export function communityColour(rank) {
  const hues = d3.schemeTableau10;
  const shade = ['', '#fff', '#000'][Math.floor(rank / hues.length) % 3];
  return shade ? d3.interpolateRgb(hues[rank % hues.length], shade)(0.45) : hues[rank % hues.length];
}

/** @param {number} band @param {number} bandCount */
export function bandColour(band, bandCount) {
  return bandScale(bandCount === 1 ? 1 : band / (bandCount - 1));
}

/** A paler colour, on which edges and names can be read. @param {string} colour */
export function tintOf(colour) {
  return d3.interpolateRgb(colour, '#fff')(0.55);
}
