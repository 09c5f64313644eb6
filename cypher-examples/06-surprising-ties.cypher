// Needs 01-load-csv.cypher and 02-discover.cypher.
// Surprising ties: the relationships that the rest of the graph explains least.
CALL bands.surprises('Person', {topK: 10})
YIELD source, target, score, band, commonNeighbors
RETURN source.name AS person, target.name AS other, score, band, commonNeighbors;
