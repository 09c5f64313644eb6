// Needs 01-load-csv.cypher.
// The degree-corrected model keeps hubs from pulling the groups apart.
CALL bands.discover('Person', 'KNOWS', {model: 'degreeCorrected'}) YIELD bandCount
RETURN bandCount;

// List the communities, along the order.
CALL bands.communities('Person', 'KNOWS') YIELD node, communityId
RETURN communityId, count(*) AS size, collect(node.name) AS members
ORDER BY communityId;

// The bridges: people with many of their ties in another community.
CALL bands.communities('Person', 'KNOWS', {minShare: 0.25})
YIELD node, communityId, share, otherCommunities
WHERE size(otherCommunities) > 0
RETURN node.name AS bridge, communityId, share, otherCommunities
ORDER BY share;
