// Needs 01-load-csv.cypher.
// The twenty closest to Cosette, by how often people meet, and through whom. This needs no stored result.
MATCH (cosette:Person {name: 'Cosette'})
CALL bands.around(cosette, 'Person', 'KNOWS', {topK: 20, relationshipWeightProperty: 'weight'})
YIELD member, rank, score, via
RETURN rank, member.name AS name, round(score, 3) AS score, [v IN via | v.name] AS via;
