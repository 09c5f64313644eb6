import { updateButton } from './cards.js';
import { changesOf } from './changes.js';
import { drawCommunities } from './communities.js';
import { element, field, make, on, say } from './dom.js';
import { saveSvg } from './download.js';
import { cellOf, frameCell, frameCommunity, frameNodes } from './framing.js';
import { drawGatherButtons } from './gather.js';
import { Graph } from './graph.js';
import { drawGroup } from './group.js';
import { slotsOf } from './hierarchy.js';
import { BINS, MatrixView } from './matrix.js';
import { readNaming } from './naming.js';
import { drawNodeDetails, drawProfile } from './node.js';
import { ifChanged, Panel } from './panel.js';
import { go, link, redraw } from './place.js';
import { groupIn, rangeIn, rangeReference } from './references.js';
import { drawSearch } from './search.js';
import { choiceAt, drawSettings, NO_WEIGHTS } from './settings.js';
import { titleOf } from './stored.js';
import { drawSurprises } from './surprises.js';

/** @import { Communities } from './communities.js' */
/** @import { Database } from './database.js' */
/** @import { Profile, Tile } from './graph.js' */
/** @import { Pair } from './node.js' */
/** @import { Place } from './place.js' */
/** @import { StoredResult } from './stored.js' */
/** @typedef {{graph: Graph, whole: Tile}} View one run of a result, read in one way */

const TABS = {
  communities: 'Communities',
  node: 'Node',
  group: 'Group',
  surprises: 'Surprises',
  settings: 'Settings',
};

/** @type {Panel<View>} */
const viewPanel = new Panel('reading', 'Reading the matrix …');
/** @type {Panel<string>} */
const changesPanel = new Panel('changes', 'Looking for changes …');
/** The view that was drawn last. @type {View & {matrix: MatrixView} | undefined} */
let onScreen;

/** @param {Database} database @param {StoredResult} result @param {Place} place */
async function readView(database, result, place) {
  const graph = new Graph(database, result, choiceAt(result, place));
  const [naming, whole] = await Promise.all([readNaming(database, result, place), graph.tile(null, BINS)]);
  graph.naming = naming;
  return { graph, whole };
}

/** Gives the matrix of a view, and says so if it takes the place of an older run's. @param {View} view */
function matrixOf(view) {
  if (onScreen?.graph !== view.graph) {
    const [before, now] = [onScreen?.graph.result, view.graph.result];
    if (before?.key === now.key && before.run !== now.run && !element('message').hasChildNodes()) {
      say(['This result has been updated, so the page has read it again.']);
    }
    onScreen = { ...view, matrix: new MatrixView(view.graph, view.whole) };
  }
  return onScreen.matrix;
}

/** @param {string} chosen @param {number} groupSize */
function drawTabs(chosen, groupSize) {
  ifChanged('tabs', [chosen, groupSize], () => {
    const hadFocus = element('tabs').contains(document.activeElement);
    element('tabs').replaceChildren(
      ...Object.entries(TABS).map(([tab, text]) => {
        element(`${tab}Tab`).hidden = tab !== chosen;
        const anchor =
          tab === 'group' && groupSize
            ? link({ tab, range: '' }, `${text} (${groupSize})`)
            : link({ tab }, text);
        return Object.assign(anchor, { id: `${tab}Link`, ariaCurrent: tab === chosen ? 'true' : null });
      }),
    );
    if (hadFocus) {
      element(`${chosen}Link`).focus();
    }
  });
}

/** How far the graph has moved since the result was stored. @param {Database} database @param {StoredResult} result */
function drawChanges(database, result) {
  const inputs = [database, result.version];
  const changes = changesPanel.show({ inputs, revision: result, read: () => changesOf(database, result) });
  // An update that moves no node keeps the run. It shows only in that the changes are gone.
  const wasUpdated = changes === '' && element('stale').hasChildNodes();
  ifChanged('changes', [...inputs, changes], () =>
    element('stale').replaceChildren(
      ...(changes ? [make('span', {}, changes), updateButton(database, result, true)] : []),
    ),
  );
  if (wasUpdated) {
    forgetView();
  }
}

/** Has the matrix and all beside it read again. */
export function forgetView() {
  viewPanel.forget();
  redraw();
}

/** @param {(Profile | undefined)[]} profiles */
function slotsOfProfiles(profiles) {
  return profiles.flatMap((profile) => profile?.slot ?? []);
}

/**
 * The part of the matrix that shows what is open: the group on its tab, a pair, a node or a community. It is
 * undefined while that is still being read.
 * @param {Tile} whole @param {Place} place
 * @param {{pair: Pair | undefined, group: Profile[] | undefined, communities: Communities}} open
 */
function frameOf(whole, place, { pair, group, communities: { hierarchy, chosen } }) {
  if (place.tab === 'group' && place.group) {
    return group && frameNodes(whole, slotsOfProfiles(group));
  } else if (place.node) {
    const cell = cellOf(whole, slotsOfProfiles([pair?.profile, pair?.other]));
    return pair && (cell ? frameCell(whole, cell) : frameNodes(whole, slotsOfProfiles([pair.profile])));
  } else if (place.community) {
    return hierarchy && frameCommunity(whole, chosen ? slotsOf(chosen) : []);
  }
  return [];
}

/** The link's range. One from an older run gives way to what is open, or else gets a note. @param {Place} place @param {string} run */
function positionsToShow(place, run) {
  const range = rangeIn(place, run);
  const isDropped =
    range?.isOutdated && (place.node || place.community || (place.tab === 'group' && place.group));
  element('movedRange').hidden = !range?.isOutdated || Boolean(isDropped);
  return isDropped ? undefined : range?.positions;
}

/** @param {Database} database @param {View} view @param {Place} place */
function drawView(database, view, place) {
  const { graph, whole } = view;
  const tab =
    place.tab && Object.hasOwn(TABS, place.tab) ? place.tab : graph.result.types ? 'communities' : 'settings';
  drawTabs(tab, groupIn(place).length);
  drawSearch(graph);
  const communities = drawCommunities(graph, place);
  const pair = drawProfile(graph, place);
  const { sources: group, rings: ringsOfGroup } = drawGroup(graph, place, tab === 'group');
  element('found').hidden = !pair?.profile;
  const ringsOfNode =
    tab === 'node' && pair?.profile ? drawNodeDetails(graph, place, pair.profile, communities) : undefined;
  if (tab === 'surprises') {
    drawSurprises(graph, place);
  } else if (tab === 'settings') {
    drawSettings(database, graph, place);
  }
  drawGatherButtons(place);
  const frame =
    positionsToShow(place, graph.result.run) ?? frameOf(whole, place, { pair, group, communities });
  matrixOf(view).draw(frame, communities, {
    slots: slotsOfProfiles([pair?.profile, ...(group ?? [])]),
    rings: ringsOfGroup ?? ringsOfNode ?? [],
    twoMode: whole.twoMode,
    cell: cellOf(whole, slotsOfProfiles([pair?.profile, pair?.other])),
  });
}

/**
 * Draws a whole result: its matrix, and the tabs beside it.
 * @param {Database} database @param {StoredResult} result @param {Place} place
 * @returns {{screen: 'view' | '', title: string}}
 */
export function drawResult(database, result, place) {
  const view = viewPanel.show({
    inputs: [database, result.version, place.type, place.weight, place.names],
    read: () => readView(database, result, place),
  });
  // "Settings" shows only beside the matrix, so weights that keep it from showing need another way out.
  const offersWayOut = viewPanel.hasFailed && choiceAt(result, place).keys.relationshipWeightProperty;
  ifChanged('unweighted', [offersWayOut], () =>
    element('unweighted').replaceChildren(
      ...(offersWayOut ? [link({ weight: NO_WEIGHTS, tab: 'settings' }, 'Open it without weights')] : []),
    ),
  );
  if (view) {
    drawView(database, view, place);
    drawChanges(database, result);
  }
  return {
    screen: view ? 'view' : '',
    title: titleOf({ ...result, types: place.type ? [place.type] : result.types }),
  };
}

/** @param {(view: View) => number[]} positions */
function goToRange(positions) {
  if (onScreen) {
    go({ range: rangeReference(positions(onScreen), onScreen.graph.result.run) });
  }
}

on('range', 'submit', () => goToRange(() => ['from', 'to'].map((id) => Number(field(id).value))));
on('whole', 'click', () => goToRange(({ whole }) => [0, whole.rows.count - 1]));
on('saveMatrix', 'click', () => saveSvg(element('matrix'), 'bands-matrix.svg'));
