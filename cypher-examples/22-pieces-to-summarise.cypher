// A made-up knowledge graph: 600 entities on 12 topics, with ties to neighbours and to the topic's first entity.
UNWIND range(0, 599) AS i
MERGE (e:Entity {name: 'Entity ' + i})
WITH collect(e) AS entities
UNWIND range(0, 599) AS i
UNWIND [(i + 1) % 600, (i + 2) % 600, i / 50 * 50, i / 150 * 150 + i * 7 % 150] AS j
WITH entities[i] AS a, entities[j] AS b WHERE a <> b
MERGE (a)-[:RELATED]->(b);

// Pieces of at most 50 entities, each small enough for one summary.
CALL bands.hierarchy('Entity', 'RELATED', {maxCommunitySize: 50}) YIELD node, communityId
SET node.piece = communityId
RETURN count(DISTINCT communityId) AS pieces;

// The pieces and the levels above them. Summarise each parent from its children's summaries.
CALL bands.hierarchy.summary('Entity', 'RELATED', {maxCommunitySize: 50})
YIELD communityId, parentId, level, chosen, size, leaders
WITH min(CASE WHEN chosen THEN level END) AS first,
     collect({id: communityId, parentId: parentId, level: level, size: size, about: leaders[0].name}) AS rows
UNWIND [row IN rows WHERE row.level >= first] AS row
RETURN row.level - first AS height, row.id AS piece, row.parentId AS parent, row.size AS size, row.about AS about;
