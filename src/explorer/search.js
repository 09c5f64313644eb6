import { detail, element, field, list, on } from './dom.js';
import { gatherButton } from './gather.js';
import { linker } from './names.js';
import { ifChanged, Panel } from './panel.js';
import { redraw } from './place.js';
import { searchPattern } from './spelling.js';

/** @import { Graph } from './graph.js' */
/** @typedef {Awaited<ReturnType<Graph['search']>>} Matches */

const MOST_MATCHES = 8;
const TYPING_MILLIS = 150;
// A search waits for the one before it, since each may read every node, but not for one that is lost.
const QUEUE_MILLIS = 5_000;

/** @type {Panel<Matches>} */
const matchesPanel = new Panel('matches', 'Searching …');
/** @type {Promise<unknown>} */
let lastSearch = Promise.resolve();
let showsMatches = false;
let opensFirstMatch = false;

/** @param {number} millis */
function pause(millis) {
  return new Promise((resolve) => setTimeout(resolve, millis));
}

/** @param {Graph} graph @param {string} text @param {() => boolean} isWanted */
async function readMatches(graph, text, isWanted) {
  await Promise.all([pause(TYPING_MILLIS), Promise.race([lastSearch, pause(QUEUE_MILLIS)])]);
  if (!isWanted()) {
    return [];
  }
  const matches = graph.search(searchPattern(text), MOST_MATCHES);
  lastSearch = Promise.allSettled([matches]);
  return matches;
}

/** @param {Matches} matches */
function matchesContent(matches) {
  const toLink = linker(matches.map(({ node }) => node));
  const items = matches.map(({ node, facts }) => [
    gatherButton(node, { tab: 'group', range: '' }),
    toLink(node),
    detail([node.label, ...facts].filter(Boolean).join(', ')),
  ]);
  return [list(items, '', 'No name holds that. Check the spelling, or the "Names" under "Settings".')];
}

function endSearch() {
  field('search').value = '';
  opensFirstMatch = false;
  matchesPanel.forget();
  redraw();
}

/** Searches as the user types. @param {Graph} graph */
export function drawSearch(graph) {
  ifChanged('search', [graph.result.key], endSearch);
  const text = field('search').value.trim();
  const matches =
    text &&
    showsMatches &&
    matchesPanel.show({
      inputs: [graph, text],
      read: (isWanted) => readMatches(graph, text, isWanted),
      draw: matchesContent,
    });
  if (matches && opensFirstMatch) {
    opensFirstMatch = false;
    element('matches').querySelector('a')?.click();
  }
}

/** @param {KeyboardEvent} event */
function pressInSearch(event) {
  const stops = [field('search'), ...element('matches').querySelectorAll('a')];
  const focused = document.activeElement?.closest('li')?.querySelector('a') ?? field('search');
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(focused) + step]?.focus();
  } else if (event.key === 'Escape') {
    endSearch();
    field('search').focus();
  }
}

on('search', 'input', () => {
  showsMatches = true;
  opensFirstMatch = false;
  redraw();
});
on('searchForm', 'submit', () => {
  showsMatches = opensFirstMatch = true;
  redraw();
});
element('searchForm').addEventListener('keydown', pressInSearch);
element('matches').addEventListener('click', (event) => {
  const used = /** @type {Element} */ (event.target).closest('a, .gather');
  if (used) {
    endSearch();
    // After a node is gathered, the next name can be typed at once. An opened node takes the focus itself.
    field('search')[used.matches('a') ? 'blur' : 'focus']();
  }
});
document.addEventListener('pointerdown', (event) => {
  const isInside = element('searchForm').contains(/** @type {Node} */ (event.target));
  if (isInside !== showsMatches) {
    showsMatches = isInside;
    redraw();
  }
});
