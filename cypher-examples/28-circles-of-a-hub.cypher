// Needs 01-load-csv.cypher and 02-discover.cypher.
// The circles around Valjean, who belongs to many groups, closest first. A star marks people he has not met.
MATCH (valjean:Person {name: 'Valjean'})
CALL bands.around(valjean) YIELD member, ring, connected
RETURN ring, collect(member.name + CASE WHEN connected THEN '' ELSE '*' END) AS members
ORDER BY ring;
