// Needs 01-load-csv.cypher.
// Store each person's communities, from the inside out.
CALL bands.hierarchy('Person', 'KNOWS') YIELD node, communityIds
SET node.communities = communityIds
RETURN max(size(communityIds)) AS levels;

// Valjean's communities, and whom each adds to the one before.
MATCH (valjean:Person {name: 'Valjean'})
UNWIND range(0, size(valjean.communities) - 1) AS level
MATCH (p:Person) WHERE p.communities[level] = valjean.communities[level]
WITH p, min(level) AS level
RETURN level, collect(p.name) AS adds
ORDER BY level;
