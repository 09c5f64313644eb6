import { inPageTerms } from './advice.js';
import {
  button,
  counted,
  detail,
  element,
  field,
  formatCount,
  Latest,
  make,
  say,
  setItems,
  setOptions,
} from './dom.js';
import { linkTo, onThisServer } from './place.js';
import { withProgress } from './progress.js';

/** @import { Database, Pattern, StoredResult, Weight } from './database.js' */
/** @import { Place } from './place.js' */
/** @typedef {{labels: string[], types: string[], title: string, size: string}} Part */

// Other numbers, such as years and distances, are no measure of closeness.
const WEIGHT_LIKE = /weight|count|quantity|amount|strength|times|calls|total|frequency|similarity/i;

/** @param {string[] | null} names @param {string} all */
function listed(names, all) {
  return names?.includes('*') ? all : (names?.join(', ') ?? '');
}

/** @param {StoredResult} result */
export function titleOf({ labels, types, property }) {
  const parts = [listed(labels, 'All labels'), listed(types, 'all types')].filter(Boolean);
  return labels ? parts.join(' · ') : [`Result "${property}"`, ...parts].join(' · ');
}

/** A link names a result by its label if it can, since the run changes with each update. @param {StoredResult} result @returns {Place} */
export function placeOf({ property, labels, run }) {
  return onThisServer({ result: property, ...(labels ? { label: labels[0] } : { run: run.split('(')[0] }) });
}

/** @param {StoredResult} result */
function factsOf({ nodeCount, bandCount, configuration, newNodes, state, property }) {
  const weight = configuration?.relationshipWeightProperty;
  return [
    counted(nodeCount, 'node'),
    bandCount && counted(bandCount, 'band'),
    weight && `weighted by ${weight}`,
    `stored as ${property}`,
    newNodes && `${counted(newNodes, 'new node')} since`,
    state !== 'whole' && state,
  ]
    .filter(Boolean)
    .join(', ');
}

/** @param {Pattern} pattern @returns {Part} */
function partOf({ start, type, end, count, estimated }) {
  const size = estimated
    ? `about ${formatCount(Number(count.toPrecision(2)))} relationships`
    : counted(count, 'relationship');
  return { labels: [...new Set([start, end])], types: [type], title: `${start} – ${type} → ${end}`, size };
}

/** The first screen after connecting: what is stored, and what could be. */
export class StartView {
  #database;
  #open;
  #latest = new Latest();

  /** @param {Database} database @param {(result: StoredResult, remark: string) => void} open shows a new result */
  constructor(database, open) {
    this.#database = database;
    this.#open = open;
  }

  async show() {
    const isWanted = this.#latest.begin();
    const results = this.#database.results;
    element('stored').hidden = results.length === 0;
    setItems(
      'results',
      results.map((result) => this.#resultCard(result)),
    );
    setItems('patterns', [], 'Counting the relationships …');
    const parts = (await this.#database.patterns()).map(partOf);
    if (parts.length > 1) {
      parts.push({ labels: ['*'], types: ['*'], title: 'Everything', size: 'all labels and types' });
    }
    const weights = await Promise.all(parts.map((part) => this.#database.weights(part.types)));
    if (isWanted()) {
      setItems(
        'patterns',
        parts.map((part, i) => this.#partCard(part, weights[i])),
        'This database has no relationships between labelled nodes. Load a graph, and press "Results".',
      );
    }
  }

  /** @param {StoredResult} result */
  #resultCard(result) {
    const isWhole = result.state === 'whole';
    const title = isWhole
      ? make('a', { href: linkTo(placeOf(result)) }, titleOf(result))
      : make('strong', {}, titleOf(result));
    const update = () =>
      this.#write('bands.update($labels[0], {writeProperty: $property})', {
        labels: result.labels,
        property: result.property,
      });
    const canUpdate = result.labels && result.types;
    return [
      make('div', {}, title, detail(factsOf(result))),
      canUpdate ? button('Update', update, isWhole ? '' : 'primary') : '',
    ];
  }

  /** @param {Part} part @param {Weight[]} weights */
  #partCard(part, weights) {
    const usual =
      part.types[0] === '*'
        ? undefined
        : weights.find(({ key, least }) => WEIGHT_LIKE.test(key) && least >= 0);
    const choice = make('select', {});
    setOptions(
      choice,
      weights.map((weight) => weight.key),
      usual?.key ?? '',
      'none',
    );
    const discover = button(
      'Discover',
      () =>
        this.#discover(
          part,
          weights.find((weight) => weight.key === choice.value),
        ),
      'primary',
    );
    discover.ariaLabel = `Discover ${part.title}`;
    return [
      make('div', {}, make('strong', {}, part.title), detail(part.size)),
      weights.length ? make('label', {}, 'Weights ', choice) : '',
      discover,
    ];
  }

  /** @param {Part} part @param {Weight | undefined} weight */
  #discover({ labels, types }, weight) {
    if (!field('k').checkValidity()) {
      throw new Error('Under "Options", give 1 to 100 "Bands", or none for an automatic choice.');
    }
    const wantsGroups = field('method').value === 'groups';
    const property = field('writeProperty').value.trim() || this.#freeProperty(labels, types);
    const keys = {
      writeProperty: property,
      // Only the default model holds negative weights.
      model: wantsGroups && (weight?.least ?? 0) >= 0 ? 'degreeCorrected' : null,
      ...(weight && { relationshipWeightProperty: weight.key, defaultWeight: 1 }),
    };
    const call =
      !wantsGroups && labels.length === 2
        ? 'corners($labels[0], $types, $labels[1]'
        : 'discover($labels, $types';
    return this.#write(`bands.${call}, $k, $keys)`, {
      labels,
      types,
      property,
      keys,
      k: Number(field('k').value) || null,
    });
  }

  /** The name of the same part's result, or else one that harms no other result. @param {string[]} labels @param {string[]} types */
  #freeProperty(labels, types) {
    const results = this.#database.results;
    /** @param {string[] | null} one @param {string[]} other */
    const same = (one, other) =>
      JSON.stringify([...(one ?? [])].sort()) === JSON.stringify([...other].sort());
    const own = results.find((result) => same(result.labels, labels) && same(result.types, types));
    const rivals = results.filter(
      (result) =>
        labels[0] === '*' ||
        (result.labels ?? ['*']).some((label) => label === '*' || labels.includes(label)),
    );
    let name = 'band';
    for (let number = 2; rivals.some((result) => result.property === name); number++) {
      name = `band${number}`;
    }
    return own?.property ?? name;
  }

  /** @param {string} call @param {{labels: string[] | null, property: string} & Record<string, unknown>} parameters */
  async #write(call, parameters) {
    say('');
    const summary = await withProgress(this.#database, (token) =>
      this.#database.write(call, parameters, token),
    );
    await this.#database.list();
    const stored = this.#database.results.find(
      ({ property, labels, state }) =>
        state === 'whole' &&
        property === parameters.property &&
        labels?.includes(parameters.labels?.[0] ?? ''),
    );
    if (summary && stored) {
      const warnings = summary.warnings.filter((warning) => !/^The write|bands\.clear|REMOVE/.test(warning));
      this.#open(
        stored,
        [
          `Stored ${counted(summary.bandCount, 'band')} as ${stored.property}.`,
          ...warnings.map(inPageTerms),
        ].join(' '),
      );
    } else {
      say(summary ? '' : 'Cancelled. Press "Discover" or "Update" to start again.');
      await this.show();
    }
  }
}
