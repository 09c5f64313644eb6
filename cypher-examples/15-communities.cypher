// Needs 01-load-csv.cypher.
// List the communities. The long form needs no discovery first.
CALL bands.hierarchy('Person', 'KNOWS') YIELD node, communityId
RETURN communityId, count(*) AS size, collect(node.name) AS members
ORDER BY communityId;

// The bridges: people with many of their ties in another community.
CALL bands.hierarchy('Person', 'KNOWS', {minShare: 0.25})
YIELD node, communityId, share, otherCommunities
WHERE size(otherCommunities) > 0
RETURN node.name AS bridge, communityId, share, otherCommunities
ORDER BY share;
