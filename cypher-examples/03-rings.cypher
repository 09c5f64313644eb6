// Needs 01-load-csv.cypher and 02-discover.cypher.
// Marius's rings, from his inner circle outwards. A star marks people he has not met.
MATCH (marius:Person {name: 'Marius'})
CALL bands.rings(marius) YIELD member, band, connected
RETURN band, collect(member.name + CASE WHEN connected THEN '' ELSE '*' END) AS members
ORDER BY band;
