// Needs 01-load-csv.cypher and 02-discover.cypher.
// This variant suits nodes on which you also keep a discovery up to date. docs/communities.md has a job that needs none.
// The first night. No node has the property yet, so the ids are new.
CALL bands.hierarchy('Person', {seedProperty: 'communities'}) YIELD node, communityId, communityIds
SET node.community = communityId, node.communities = communityIds
RETURN count(DISTINCT communityId) AS communities;

// During the day, a newcomer joins the students.
MERGE (new:Person {name: 'Newcomer'})
WITH new
MATCH (p:Person) WHERE p.name IN ['Enjolras', 'Combeferre', 'Courfeyrac', 'Joly']
MERGE (new)-[:KNOWS {weight: 1}]->(p);

// The nightly job: update the result, and then the communities from their last ids.
CALL bands.update('Person') YIELD addedNodes
RETURN addedNodes;

CALL bands.hierarchy('Person', {seedProperty: 'communities'}) YIELD node, communityId, communityIds
WITH * WHERE node.communities IS NULL OR node.communities <> communityIds
SET node.community = communityId, node.communities = communityIds
RETURN node.name AS changed, communityId, communityIds;
