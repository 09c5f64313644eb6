import * as d3 from 'd3';
import {
  askForFocus,
  changeNote,
  counted,
  detail,
  element,
  field,
  list,
  make,
  on,
  setOptions,
} from './dom.js';
import { csvButton, MOST_SAVED } from './download.js';
import { entriesFor } from './gather.js';
import { Hierarchy, isAtLevel, nameOfCommunity, slotsOf } from './hierarchy.js';
import { nameOf } from './names.js';
import { ifChanged, Panel } from './panel.js';
import { go } from './place.js';
import { factsOfCommunity, Tree } from './tree.js';

/** @import { Graph } from './graph.js' */
/** @import { Community } from './hierarchy.js' */
/** @import { Named } from './names.js' */
/** @import { Place } from './place.js' */
/**
 * @typedef {{hierarchy: Hierarchy | undefined, level: number, chosen: Community | undefined}} Communities
 *   the level is the one that has colours
 */

const LISTED_MEMBERS = 150;
const COMMUNITY_COLUMNS = ['communityId', 'parentId', 'level', 'size', 'leaders', 'edgeCount'];

/** @type {Panel<Hierarchy>} */
const hierarchyPanel = new Panel('hierarchy', 'Finding the communities …');
/** @type {Panel<Named[]>} */
const membersPanel = new Panel('members', 'Reading the members …');
/** @type {Tree | undefined} */
let tree;
/** What the place's community was last found to be. @type {ReturnType<Hierarchy['find']> | undefined} */
let linked;

/** @param {Hierarchy} hierarchy @param {Place} place @param {Community | undefined} chosen */
function colouredLevel({ counts, chosenLevel }, place, chosen) {
  if (place.level && counts[Number(place.level)]) {
    return Number(place.level);
  }
  return !chosen || isAtLevel(chosen, chosenLevel) ? chosenLevel : chosen.level;
}

/** @param {Hierarchy} hierarchy @param {number} level */
function drawLevels({ counts, chosenLevel }, level) {
  const options = counts.map((count, i) => {
    const end = i === 0 ? ', the finest' : i === counts.length - 1 ? ', the coarsest' : '';
    return [String(i), counted(count, 'community', 'communities') + (i === chosenLevel ? '' : end)];
  });
  setOptions(element('level'), options, String(level));
}

/** @param {Hierarchy} hierarchy */
function saveCommunitiesButton({ communities }) {
  return csvButton('bands-communities.csv', COMMUNITY_COLUMNS, () =>
    communities.map(({ id, parent, level, size, leaders, edgeCount }) => [
      id,
      parent?.id,
      level,
      size,
      leaders.map(nameOf).join('; '),
      edgeCount,
    ]),
  );
}

/** @param {ReturnType<Hierarchy['find']>} found */
function communityHeading({ community, isSame }) {
  if (!community) {
    return [changeNote('The community of this link has changed or is gone. Pick one below.')];
  }
  const part = community.size > LISTED_MEMBERS ? `; ${LISTED_MEMBERS} are listed` : '';
  const heading = make(
    'h3',
    { id: 'communityName' },
    make('span', {}, nameOfCommunity(community), detail(factsOfCommunity(community) + part)),
  );
  return [
    askForFocus(heading),
    isSame
      ? ''
      : changeNote('The community of this link has changed. This is the likeliest one to have come of it.'),
  ];
}

/** @param {Graph} graph @param {Community} community */
function drawMembersOf(graph, community) {
  const read = async (/** @type {number} */ most) =>
    d3.sort((await graph.nodesAt(slotsOf(community).slice(0, most))).values(), nameOf);
  const rows = async () => (await read(MOST_SAVED)).map((node) => [node.name, node.label, node.id]);
  membersPanel.show({
    inputs: [graph, community],
    read: () => read(LISTED_MEMBERS),
    draw: (nodes) => {
      const toEntry = entriesFor(nodes);
      return [
        list(
          nodes.map((node) => toEntry(node)),
          'inline',
        ),
        csvButton('bands-members.csv', ['name', 'label', 'elementId'], rows),
      ];
    },
  });
}

/**
 * The tree of communities, and the members of the one that the place names. They are found whichever tab is open,
 * since the matrix shows them too.
 * @param {Graph} graph @param {Place} place @returns {Communities}
 */
export function drawCommunities(graph, place) {
  const hierarchy = hierarchyPanel.show({
    inputs: [graph],
    read: async () => new Hierarchy(await graph.communities()),
  });
  element('foundCommunities').hidden = !hierarchy;
  if (!hierarchy) {
    return { hierarchy, level: 0, chosen: undefined };
  }
  ifChanged('community', [hierarchy, place.community], () => {
    linked = place.community ? hierarchy.find(place.community) : undefined;
    element('community').hidden = !linked;
    element('communityHeading').replaceChildren(...(linked ? communityHeading(linked) : []));
  });
  const chosen = linked?.community;
  const level = colouredLevel(hierarchy, place, chosen);
  const byDensity = place.sort === 'density';
  ifChanged('treeOrder', [hierarchy, byDensity], () => {
    tree = new Tree(hierarchy, byDensity);
    field('sort').value = byDensity ? 'density' : '';
    element('saveCommunities').replaceChildren(saveCommunitiesButton(hierarchy));
  });
  ifChanged('tree', [tree, level, chosen], () => {
    drawLevels(hierarchy, level);
    tree?.show(level, chosen);
  });
  if (chosen) {
    drawMembersOf(graph, chosen);
  }
  return { hierarchy, level, chosen };
}

on('level', 'change', () => go({ level: field('level').value }));
on('sort', 'change', () => go({ sort: field('sort').value }));
