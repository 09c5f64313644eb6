import { button, changeNote, counted, detail, make } from './dom.js';
import { linkTo } from './place.js';
import { placeOf, titleOf } from './stored.js';
import { remove, update } from './writes.js';

/** @import { Database } from './database.js' */
/** @import { StoredResult } from './stored.js' */

/** @type {Record<string, string>} */
const TROUBLES = {
  incomplete: 'It is incomplete: a write was cancelled or interrupted, or is still running.',
  damaged:
    'It is damaged: its values, labels or types were changed, or another result shares its nodes and its name.',
};

/** In the words of "Method" under "Options". @param {StoredResult} result */
function methodOf({ configuration }) {
  if (configuration?.orderProperty) {
    return `ordered by ${configuration.orderProperty}`;
  }
  return (
    configuration &&
    (configuration.model === 'degreeCorrected' ? 'groups and timelines' : 'core and periphery')
  );
}

/** @param {StoredResult} result */
function factsOf(result) {
  const { nodeCount, bandCount, configuration, property } = result;
  const weight = configuration?.relationshipWeightProperty;
  return [
    counted(nodeCount, 'node'),
    bandCount && counted(bandCount, 'band'),
    methodOf(result),
    weight && `weighted by ${weight}`,
    `stored as ${property}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/**
 * A button that writes. All of them are disabled while a write runs.
 * @param {string} text @param {string} subject @param {() => unknown} action @param {boolean} isPrimary
 */
export function writeButton(text, subject, action, isPrimary) {
  const className = isPrimary ? 'writes primary' : 'writes';
  return Object.assign(button(text, action, className), { ariaLabel: `${text} ${subject}` });
}

/**
 * Only a result that remembers its labels and types can be updated.
 * @param {Database} database @param {StoredResult} result @param {boolean} isNeeded
 */
export function updateButton(database, result, isNeeded) {
  const text = result.state === 'whole' ? 'Update' : 'Mend';
  return result.labels && result.types
    ? writeButton(text, titleOf(result), () => update(database, result), isNeeded)
    : '';
}

/** @param {Database} database @param {StoredResult} result @param {string} changes since it was stored */
export function resultCard(database, result, changes) {
  const trouble = TROUBLES[result.state] ?? changes;
  const title = make('a', { href: linkTo(placeOf(result)) }, titleOf(result));
  return [
    make('div', {}, title, detail(factsOf(result)), trouble && changeNote(trouble)),
    updateButton(database, result, trouble !== ''),
    writeButton('Remove', titleOf(result), () => remove(database, result), false),
  ];
}
