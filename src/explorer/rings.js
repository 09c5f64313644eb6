import { diagramOf } from './diagram.js';
import { button, detail, formatCount, make, note, swatch } from './dom.js';
import { csvButton, MOST_SAVED, saveSvg } from './download.js';
import { entriesFor } from './gather.js';
import { nameOf } from './names.js';
import { bandColour, ringColour } from './palette.js';
import { Panel } from './panel.js';

/** @import { Graph, Profile, Ring } from './graph.js' */

const READ_MEMBERS = 1_000;
const LISTED_OF_THE_INNERMOST = 10;
const LISTED_OF_THE_OTHERS = 3;
const MORE_LISTED = 50;

/** A ring's members, closest first, and a button for more of them. @param {Ring} ring @param {ReturnType<typeof entriesFor>} toEntry */
function memberList({ ring, size, members }, toEntry) {
  const items = make('ul', {});
  const rest = make('p', { className: 'note' });
  /** @param {number} count */
  const append = (count) => {
    const added = members
      .slice(items.children.length, items.children.length + count)
      .map(({ node, joined }) => make('li', {}, ...toEntry(node), detail(joined ? '● joined' : '')));
    items.append(...added);
    const left = size - items.children.length;
    const more = button(`Show more (${formatCount(left)} left)`, () =>
      append(MORE_LISTED)[0].querySelector('a')?.focus(),
    );
    const inTheFile = left ? `"Save as CSV" has the other ${formatCount(left)}.` : '';
    rest.replaceChildren(items.children.length < members.length ? more : inTheFile);
    return added;
  };
  append(ring === 0 ? LISTED_OF_THE_INNERMOST : LISTED_OF_THE_OTHERS);
  return [items, rest];
}

/** @param {Ring[]} rings @param {boolean} stored */
function ringRows(rings, stored) {
  return rings.flatMap(({ ring, members }) =>
    members.map(({ node, joined, score }) => [
      node.name,
      node.label,
      ring,
      joined,
      ...(stored ? [] : [score]),
      node.id,
    ]),
  );
}

/** The rings around a node or a group, as a diagram and a list. */
export class RingsPanel {
  /** @type {Panel<Ring[]>} */
  #panel;

  /** @param {string} id */
  constructor(id) {
    this.#panel = new Panel(id, 'Finding the rings …');
  }

  /** @param {Graph} graph @param {Profile[]} sources @param {boolean} stored whether to show the one source's stored bands instead */
  show(graph, sources, stored) {
    const ids = sources.map(({ node }) => node.id);
    const read = (/** @type {number} */ most) =>
      stored ? graph.storedRings(ids[0], most) : graph.ringsAround(ids, most);
    const colourOf = (/** @type {number} */ ring) =>
      stored ? bandColour(ring, graph.result.bandCount ?? 1) : ringColour(ring);
    const header = [
      'name',
      'label',
      ...(stored ? ['band', 'joined'] : ['ring', 'joined', 'score']),
      'elementId',
    ];
    return this.#panel.show({
      inputs: [graph, ids.join(), stored],
      read: () => read(READ_MEMBERS),
      draw: (rings) => {
        if (rings.length === 0) {
          return [
            note(
              stored
                ? 'Its inner bands hold no other node.'
                : 'No tie leads to another node, so there are no rings.',
            ),
          ];
        }
        const middle = sources.length > 1 ? `${sources.length} nodes` : nameOf(sources[0].node);
        const diagram = diagramOf(middle, rings, colourOf);
        const saves = make(
          'div',
          { className: 'controls' },
          button('Save as SVG', () => saveSvg(diagram, 'bands-rings.svg')),
          csvButton('bands-rings.csv', header, async () => ringRows(await read(MOST_SAVED), stored)),
        );
        const toEntry = entriesFor(rings.flatMap(({ members }) => members.map(({ node }) => node)));
        const lists = rings.map((ring) =>
          make(
            'div',
            { className: 'ring' },
            make(
              'h4',
              {},
              swatch(colourOf(ring.ring)),
              `${stored ? 'Band' : 'Ring'} ${ring.ring}`,
              detail(`${formatCount(ring.joined)} of ${formatCount(ring.size)} joined`),
            ),
            ...memberList(ring, toEntry),
          ),
        );
        return [
          make('div', { className: 'rings' }, make('div', {}, diagram, saves), make('div', {}, ...lists)),
        ];
      },
    });
  }
}
