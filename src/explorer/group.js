import { askForFocus, button, changeNote, counted, detail, element, list, make } from './dom.js';
import { entriesFor } from './gather.js';
import { Panel } from './panel.js';
import { go } from './place.js';
import { groupIn, idIn, isSameNode } from './references.js';
import { RingsPanel } from './rings.js';

/** @import { Graph, Profile } from './graph.js' */
/** @import { Place } from './place.js' */
/** @typedef {{reference: string, profile: Profile}} GroupMember */

/** The members that still exist. @type {Panel<GroupMember[]>} */
const groupPanel = new Panel('group', 'Reading the group …');
const groupRings = new RingsPanel('groupRings');

/** @param {Graph} graph @param {string[]} references */
async function readGroup(graph, references) {
  const profiles = await graph.profiles(references.map(idIn));
  return references.flatMap((reference) => {
    const profile = profiles.get(idIn(reference));
    return profile ? [{ reference, profile }] : [];
  });
}

/** Why a member does not count, or nothing if it does. @param {GroupMember} member */
function whyLeftOut({ reference, profile }) {
  if (!isSameNode(reference, profile)) {
    return 'left out: the link named it differently, so it may be another node';
  }
  return profile.isSelected ? '' : "left out: it has none of the result's labels";
}

/** @param {GroupMember[]} members @param {number} gone */
function groupContent(members, gone) {
  const toEntry = entriesFor(members.map(({ profile }) => profile.node));
  const empty = button('Empty the group', () => go({ group: '' }));
  return [
    askForFocus(make('h2', {}, `A group of ${counted(members.length, 'node')}`, empty)),
    gone ? changeNote(`${counted(gone, 'more is', 'more are')} no longer in the database.`) : '',
    list(
      members.map((member) => [...toEntry(member.profile.node), detail(whyLeftOut(member))]),
      'inline',
    ),
  ];
}

/** The nodes that the user has gathered, and while their tab is open, the rings around them. @param {Graph} graph @param {Place} place @param {boolean} isOpen */
export function drawGroup(graph, place, isOpen) {
  const references = groupIn(place);
  element('noGroup').hidden = references.length > 0;
  const members = references.length
    ? groupPanel.show({
        inputs: [graph, place.group],
        read: () => readGroup(graph, references),
        draw: (found) => groupContent(found, references.length - found.length),
      })
    : [];
  const sources = members?.filter((member) => !whyLeftOut(member)).map(({ profile }) => profile);
  const rings = isOpen && sources?.length ? groupRings.show(graph, sources, false) : undefined;
  return { sources, rings };
}
