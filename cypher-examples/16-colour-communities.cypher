// Needs 01-load-csv.cypher.
// Store each person's community. Bloom can colour nodes by this property.
CALL bands.hierarchy('Person', 'KNOWS') YIELD node, communityId
SET node.community = communityId
RETURN count(DISTINCT communityId) AS communities;

// Browser colours by label, so give each community one, in the place of any from an earlier run.
MATCH (p:Person)
REMOVE p:$([label IN labels(p) WHERE label =~ 'Community[0-9]+'])
WITH p WHERE p.community IS NOT NULL
SET p:$('Community' + p.community)
RETURN count(*) AS labelled;
