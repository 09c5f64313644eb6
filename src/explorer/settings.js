import { attempt, element, make, setOptions } from './dom.js';
import { guessCaption } from './names.js';
import { go } from './place.js';

/** @import { Database, StoredResult } from './database.js' */
/** @import { Choice } from './graph.js' */
/** @import { Place } from './place.js' */

const MOST_LABELS = 30;

/** The captions that the user has picked, which a link holds as JSON. @param {Place} place @returns {Record<string, string>} */
function pickedCaptions({ names }) {
  try {
    return Object.fromEntries(
      Object.entries(JSON.parse(names ?? '{}')).map(([label, key]) => [label, String(key)]),
    );
  } catch {
    return {};
  }
}

/** How a result is read: as it was made, but for what the place says. */
export class Settings {
  /**
   * @param {Database} database @param {StoredResult} result @param {Place} place
   */
  static async read(database, result, place) {
    const own = result.labels?.includes('*') ? null : result.labels;
    /** @type {{label: string}[]} */
    const all = await database.run(
      `CALL db.labels() YIELD label RETURN label ORDER BY label LIMIT ${MOST_LABELS}`,
    );
    const labels = own ?? (await database.labelsOn(result));
    // A tie may lead to a node outside the result, which needs a name too.
    const captioned = [...new Set([...labels, ...all.map((row) => row.label)])].slice(0, MOST_LABELS);
    const candidates = await Promise.all(captioned.map((label) => database.captionCandidates(label)));
    const picked = pickedCaptions(place);
    const captions = captioned.map((label, i) => ({
      label,
      keys: candidates[i].map((candidate) => candidate.key),
      key: Object.hasOwn(picked, label) ? picked[label] : guessCaption(label, candidates[i]),
    }));
    return new Settings(database, result, place, labels, captions);
  }

  #database;
  #result;
  #place;
  #captions;

  /**
   * @param {Database} database @param {StoredResult} result @param {Place} place @param {string[]} labels
   * @param {{label: string, keys: string[], key: string}[]} captions
   */
  constructor(database, result, place, labels, captions) {
    this.#database = database;
    this.#result = result;
    this.#place = place;
    this.#captions = captions;
    /** The labels of the result's nodes. */
    this.labels = labels;
    const { relationshipWeightProperty, defaultWeight, aggregation } = result.configuration ?? {};
    // The weights of computed pairs are not in the database.
    const ownKeys =
      relationshipWeightProperty || aggregation === 'count'
        ? { relationshipWeightProperty, defaultWeight, aggregation }
        : {};
    /** @type {Choice} */
    this.choice = {
      labels: result.labels ?? ['*'],
      types: place.type ? [place.type] : (result.types ?? ['*']),
      keys:
        place.weight && place.weight !== relationshipWeightProperty
          ? { relationshipWeightProperty: place.weight, defaultWeight: 1 }
          : ownKeys,
      captions: Object.fromEntries(captions.filter(({ key }) => key).map(({ label, key }) => [label, key])),
    };
  }

  /** Fills the controls. */
  async show() {
    element('captions').replaceChildren(
      ...this.#captions.map(({ label, keys, key }) => {
        const select = make('select', {});
        setOptions(select, keys, key, 'none');
        select.onchange = () =>
          attempt(() =>
            go({ names: JSON.stringify({ ...pickedCaptions(this.#place), [label]: select.value }) }),
          );
        return make('label', {}, label, select);
      }),
    );
    const { types, configuration } = this.#result;
    element('settingsNote').textContent = types
      ? 'The result is read with the types and weights that it was made with, unless you pick others.'
      : 'This result does not remember its types and weights. Pick those that it was made with.';
    const [allTypes, weights] = await Promise.all([
      this.#database.types(),
      this.#database.weights(this.choice.types),
    ]);
    setOptions(
      element('type'),
      allTypes,
      this.#place.type ?? '',
      types && !types.includes('*') ? types.join(', ') : 'all types',
    );
    setOptions(
      element('weight'),
      weights.map((weight) => weight.key),
      this.#place.weight ?? '',
      String(configuration?.relationshipWeightProperty ?? 'none'),
    );
  }
}
