import { button } from './dom.js';
import { linker, nameOf } from './names.js';
import { go, here } from './place.js';
import { groupIn, idIn, nodeReference } from './references.js';

/** @import { Named } from './names.js' */
/** @import { Place } from './place.js' */

/** @param {Place} place */
function groupIdsIn(place) {
  return new Set(groupIn(place).map(idIn));
}

/** @param {HTMLElement} one @param {Set<string>} groupIds */
function showMembership(one, groupIds) {
  const isMember = groupIds.has(one.dataset.id ?? '');
  if (one.ariaPressed !== String(isMember)) {
    one.ariaPressed = String(isMember);
    one.textContent = isMember ? '−' : '+';
    one.title = isMember ? 'Take out of the group' : 'Add to the group';
  }
}

/** A button that puts a node into the group, or takes it out. @param {Named} node @param {Place} [alsoChanges] */
export function gatherButton(node, alsoChanges = {}) {
  const toggle = () => {
    const members = groupIn(here());
    const others = members.filter((reference) => idIn(reference) !== node.id);
    const group = others.length < members.length ? others : [...members, nodeReference(node)];
    go({ ...alsoChanges, group: group.join(',') });
  };
  const made = button('', toggle, 'gather');
  made.dataset.id = node.id;
  made.ariaLabel = `${nameOf(node)} in the group`;
  showMembership(made, groupIdsIn(here()));
  return made;
}

/** For nodes that are listed together, gives each one's button and link. @param {Named[]} nodes */
export function entriesFor(nodes) {
  const toLink = linker(nodes);
  return (/** @type {Named} */ node, /** @type {Named | undefined} */ other = undefined) => [
    gatherButton(node),
    toLink(node, other),
  ];
}

/** @param {Place} place */
export function drawGatherButtons(place) {
  const groupIds = groupIdsIn(place);
  document
    .querySelectorAll('button.gather')
    .forEach((one) => showMembership(/** @type {HTMLElement} */ (one), groupIds));
}
