// Needs 01-load-csv.cypher and 02-discover.cypher.
// Friend suggestions: the people whom Cosette has not met, likeliest first.
MATCH (cosette:Person {name: 'Cosette'})
CALL bands.suggest('Person', {sourceNodes: cosette})
YIELD candidate, score, band, commonNeighbors
RETURN candidate.name AS suggestion, score, band, commonNeighbors;
