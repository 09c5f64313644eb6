// Needs 01-load-csv.cypher.
// Weights: count shared chapters, under the Poisson model. This result lives beside the first.
CALL bands.discover('Person', 'KNOWS', 3,
  {relationshipWeightProperty: 'weight', writeProperty: 'strength'}) YIELD bands
UNWIND bands AS b
RETURN b.band AS band, b.edges AS relationships, b.density AS chaptersPerPair;
