import * as d3 from 'd3';
import { askForFocus, changeNote, detail, element, list, make, note } from './dom.js';
import { gatherButton } from './gather.js';
import { linker, nameOf } from './names.js';
import { ifChanged, Panel } from './panel.js';
import { link } from './place.js';
import { idIn, isSameNode } from './references.js';
import { RingsPanel } from './rings.js';
import { drawSuggestions } from './suggestions.js';
import { drawTies } from './ties.js';
import { communityLine } from './tree.js';

/** @import { Graph, Profile } from './graph.js' */
/** @import { Hierarchy } from './hierarchy.js' */
/** @import { Place } from './place.js' */
/** @typedef {{profile?: Profile, other?: Profile}} Pair the open node, and the one whose cell with it is marked */

/** @type {Panel<Pair>} */
const profilePanel = new Panel('profile', 'Reading the node …');
const nodeRings = new RingsPanel('nodeRings');

/** @param {Graph} graph @param {string} reference @param {string} otherReference @returns {Promise<Pair>} */
async function readPair(graph, reference, otherReference) {
  const profiles = await graph.profiles([reference, otherReference].filter(Boolean).map(idIn));
  const other = profiles.get(idIn(otherReference));
  return {
    profile: profiles.get(idIn(reference)),
    other: other && isSameNode(otherReference, other) ? other : undefined,
  };
}

/** @param {string} reference @param {Profile} profile */
function remarkOn(reference, profile) {
  if (!isSameNode(reference, profile)) {
    return 'The link was made for a node of another name. It was renamed, or it was deleted and this one has its id.';
  } else if (!profile.isSelected) {
    return "This node has none of the result's labels.";
  }
  return profile.slot === null ? 'This node is not in the matrix yet. Press "Update" to place it.' : '';
}

/** @param {string} reference @param {Pair} pair */
function profileContent(reference, { profile, other }) {
  if (!profile) {
    return [changeNote('That node is no longer in the database. Use "Find a node by name".')];
  }
  const { node, labels, properties } = profile;
  const remark = remarkOn(reference, profile);
  const heading = make('h2', { id: 'nodeName' }, nameOf(node), detail(labels.join(', ')));
  return [
    make('div', { className: 'heading' }, gatherButton(node), askForFocus(heading)),
    remark && changeNote(remark),
    other ? make('p', { id: 'cell' }, 'The matrix marks its cell with ', linker([])(other.node), '.') : '',
    make(
      'dl',
      { id: 'properties' },
      ...d3
        .sort(properties, ([key]) => key)
        .map(([key, value]) =>
          make('div', {}, make('dt', {}, key), make('dd', {}, [value].flat().join(', '))),
        ),
    ),
  ];
}

/** The nodes that a place names. It is undefined until they are read. @param {Graph} graph @param {Place} place @returns {Pair | undefined} */
export function drawProfile(graph, { node: reference, with: otherReference = '' }) {
  element('noNode').hidden = Boolean(reference);
  return reference
    ? profilePanel.show({
        inputs: [graph, reference, otherReference],
        read: () => readPair(graph, reference, otherReference),
        draw: (pair) => profileContent(reference, pair),
      })
    : {};
}

/** @param {boolean} stored */
function drawRingChoice(stored) {
  if (!element('ringChoice').hasChildNodes()) {
    element('ringChoice').append(link({ rings: '' }, 'Closest'), link({ rings: 'stored' }, 'Stored bands'));
  }
  element('ringChoice')
    .querySelectorAll('a')
    .forEach((one, i) => (one.ariaCurrent = i === Number(stored) ? 'true' : null));
}

/** @param {Hierarchy | undefined} hierarchy @param {number} level the one that has colours @param {number | null} slot */
function drawOwnCommunities(hierarchy, level, slot) {
  ifChanged('ownCommunities', [hierarchy, level, slot], () =>
    element('ownCommunities').replaceChildren(
      hierarchy
        ? list(
            hierarchy.around(slot ?? -1).map((one) => communityLine(hierarchy, one, level)),
            '',
            'None.',
          )
        : note('They are not found yet. "Communities" shows why.'),
    ),
  );
}

/**
 * All that the page knows of the open node. It gives the rings that the matrix should mark.
 * @param {Graph} graph @param {Place} place @param {Profile} profile
 * @param {{hierarchy: Hierarchy | undefined, level: number}} communities
 */
export function drawNodeDetails(graph, place, profile, { hierarchy, level }) {
  const isPlaced = profile.slot !== null;
  const stored = place.rings === 'stored' && isPlaced;
  element('ringsPart').hidden = !profile.isSelected;
  element('placedPart').hidden = element('ringChoice').hidden = !isPlaced;
  drawRingChoice(stored);
  const rings = profile.isSelected ? nodeRings.show(graph, [profile], stored) : undefined;
  drawTies(graph, profile);
  if (isPlaced) {
    drawSuggestions(graph, place, profile);
    drawOwnCommunities(hierarchy, level, profile.slot);
  }
  // The matrix shows the stored bands anyway.
  return stored ? undefined : rings;
}
