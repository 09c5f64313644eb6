// Surprising ties: relationships in the outermost bands, the longest first.
MATCH (a:Person)-[r:KNOWS]->(b:Person)
RETURN a.name AS person, b.name AS other, r.band AS band,
       abs(a.bandPosition - b.bandPosition) AS distance
ORDER BY band DESC, distance DESC
LIMIT 10;
