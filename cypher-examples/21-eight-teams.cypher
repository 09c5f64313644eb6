// Needs 01-load-csv.cypher.
// Exactly eight teams of at most 14. Each is connected.
CALL bands.hierarchy('Person', 'KNOWS', {communityCount: 8, maxCommunitySize: 14}) YIELD node, communityId
RETURN communityId AS team, count(*) AS size, collect(node.name) AS members
ORDER BY team;
