import { element, formatCount, Latest, say, setLinks } from './dom.js';
import { MatrixView } from './matrix.js';
import { drawRings } from './rings.js';

/** @import { Graph } from './graph.js' */

const LISTED_COMMUNITIES = 15;
const HAIRLINE =
  'At this scale the inner bands are a line along the diagonal. Click a community, or scroll there, to open them up.';

/** Shows one stored result at a time: its matrix, its communities, and the node that was found. */
export class ResultView {
  #results = new Latest();
  #nodes = new Latest();
  /** @type {{graph: Graph, matrix: MatrixView} | null} */
  #shown = null;

  get matrix() {
    return this.#shown?.matrix;
  }

  hide() {
    this.#results.begin();
    this.#nodes.begin();
    this.#shown?.matrix.close();
    this.#shown = null;
    ['picture', 'node', 'found', 'communityList'].forEach((id) => (element(id).hidden = true));
    setLinks('matches', []);
  }

  /** @param {Graph} graph @param {string} note what to say when all is drawn */
  async show(graph, note) {
    this.hide();
    const isWanted = this.#results.begin();
    say('Reading the matrix …');
    const draw = await MatrixView.open(graph);
    if (!isWanted()) {
      return;
    }
    const matrix = draw();
    this.#shown = { graph, matrix };
    ['picture', 'node'].forEach((id) => (element(id).hidden = false));
    say('Finding the communities …');
    const communities = matrix.twoMode ? [] : await graph.communities();
    if (isWanted()) {
      matrix.setCommunities(communities);
      element('communityList').hidden = communities.length === 0;
      setLinks(
        'communities',
        communities.slice(0, LISTED_COMMUNITIES).map(({ names, size, from, to }) => ({
          name: names.join(', '),
          detail: size > names.length ? `and ${formatCount(size - names.length)} more` : '',
          open: () => matrix.show(from, to),
        })),
      );
      say(note || (matrix.isHairline ? HAIRLINE : ''));
    }
  }

  /** Opens the closest match, and lists the others. @param {string} text */
  async search(text) {
    const isWanted = this.#nodes.begin();
    const matches = (await this.#shown?.graph.search(text)) ?? [];
    if (!isWanted()) {
      return;
    }
    setLinks(
      'matches',
      matches.slice(1).map(({ id, name }) => ({ name, detail: '', open: () => this.#open(id) })),
    );
    if (matches.length === 0) {
      throw new Error(
        `No node of this result has "${text}" in its name. Check the spelling, or pick another property under Names.`,
      );
    }
    await this.#open(matches[0].id);
  }

  /** @param {string} id */
  async #open(id) {
    if (!this.#shown) {
      return;
    }
    const { graph, matrix } = this.#shown;
    const isWanted = this.#nodes.begin();
    const [node, rings] = await Promise.all([graph.place(id), graph.rings(id)]);
    if (!node || !isWanted()) {
      return;
    }
    element('found').hidden = false;
    drawRings(node, rings, (member) => this.#open(member));
    setLinks('suggestions', []);
    matrix.mark(node);
    if (!matrix.twoMode) {
      // Near enough for the names to show.
      matrix.show(Math.max(0, node.position - 40), Math.max(0, node.position - 40) + 80);
    }
    say('');
    // These come last, since negative weights allow rings but no suggestions.
    const suggestions = await graph.suggestions(id);
    if (isWanted()) {
      setLinks(
        'suggestions',
        suggestions.map((one) => ({
          name: one.name,
          detail: `band ${one.band}${matrix.twoMode ? '' : `, ${formatCount(one.common)} in common`}`,
          open: () => this.#open(one.id),
        })),
      );
    }
  }
}
