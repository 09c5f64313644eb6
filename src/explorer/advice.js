const START_OVER = 'Under "Results", press "Update", "Mend" or "Discover".';

/**
 * The plugin's messages name procedures and keys. Here the remedies name controls instead.
 * @type {[RegExp, string][]}
 */
const REMEDIES = [
  [
    /^Hubs shape these bands.*/s,
    'Well-connected nodes are placed together. For groups, pick the other "Method" under "Options".',
  ],
  [/ Give k to get more bands anyway\./, ' Give a number of "Bands" under "Options".'],
  [/ Run bands\.discover once with k.*/s, ' Press "Discover" with a number of "Bands" under "Options".'],
  [/ ?Choose another name with writeProperty.*/s, ' Give another name as "Store as", under "Options".'],
  [/ Replace the constraint by.*/s, ' Give another name as "Store as", under "Options".'],
  [
    / To keep both, give each a writeProperty.*/s,
    ' To keep both, give each its own "Store as", under "Options".',
  ],
  [/, but (model|the affinity|communities)\b.*/s, ', which is not allowed here. Pick other "Weights".'],
  [/^(The weight .*?)\. (Set it|Give a finite).*/s, '$1. Correct that value, or pick other "Weights".'],
  [
    /^There is no stored result .* in this range.*/s,
    'The nodes of this part are gone. Press "Whole graph", or "Update" to close the gap.',
  ],
  [
    / Run bands\.\w+ with the new name.*?: (CALL .*)/s,
    ' Press "Remove" and discover it again. To keep its order instead, run this in Neo4j Browser: $1',
  ],
  [/ ?If they are left over from an earlier run.*/s, ''],
  [/ Run bands\.clear first.*/s, ' To store it anyway, give another name as "Store as", under "Options".'],
  [/ (Run bands\.|Make the long call|bands\.update keeps).*/s, ` ${START_OVER}`],
  [/, or (select fewer|leave batchSize).*/s, ', or press "Discover" on a smaller part.'],
  [/ must run bands\.update\./, ' must press "Update".'],
  [/ with writeProperty /g, ' stored as '],
];

/** @param {string} message */
export function inPageTerms(message) {
  return REMEDIES.reduce((text, [pattern, remedy]) => text.replace(pattern, remedy), message);
}
