// Needs 01-load-csv.cypher.
// Order the people and find four bands. Band 0 is the innermost and densest.
CALL bands.discover('Person', 'KNOWS', 4) YIELD bands
UNWIND bands AS b
RETURN b.band AS band, b.edges AS relationships, b.pairs AS pairs, b.density AS density;
