// Make 60 species that each live for a while, in a shuffled order. Common ones are found more often.
UNWIND range(0, 59) AS i
WITH (i * 37) % 60 AS born
MERGE (:Species {born: born, died: born + 5 + (born * 7) % 6, abundance: 1 + (born * 11) % 4});

// Two species are found together more often the longer they both lived.
MATCH (a:Species), (b:Species) WHERE a.born < b.born < a.died
MERGE (a)-[r:FOUND_WITH]->(b)
SET r.finds = (CASE WHEN a.died < b.died THEN a.died ELSE b.died END - b.born) * a.abundance * b.abundance;

// Recover the timeline from the finds alone. An order reads equally well in reverse.
CALL bands.discover.stream('Species', 'FOUND_WITH', 3,
  {model: 'degreeCorrected', relationshipWeightProperty: 'finds'})
YIELD node, position
WHERE position % 6 = 0
RETURN position, node.born AS born, node.died AS died;
