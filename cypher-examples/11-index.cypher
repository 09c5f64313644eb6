// Needs 01-load-csv.cypher and 02-discover.cypher.
// With a range index on the position, rings cost in proportion to their size.
CREATE INDEX person_band_position IF NOT EXISTS FOR (p:Person) ON (p.bandPosition);

// Wait until the index is ready.
CALL db.awaitIndexes();

// Plain Cypher uses it too: Marius's bands 0 and 1 are one range of positions.
MATCH (marius:Person {name: 'Marius'})
MATCH (other:Person)
WHERE marius.bandStart[1] <= other.bandPosition <= marius.bandEnd[1]
  AND other.bandRun = marius.bandRun AND other <> marius
RETURN other.name AS member, bands.between(marius, other) AS band
ORDER BY band, member;
