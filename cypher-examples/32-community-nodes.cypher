// Needs 01-load-csv.cypher.
// Once: the job below finds a community's node by its id.
CREATE CONSTRAINT community_id IF NOT EXISTS FOR (c:Community) REQUIRE c.id IS UNIQUE;

// Every night: keep a (:Community) node for each community, with a link to its parent.
// It sets stale on those whose text must be written again. Remove that mark when you have done so.
// If the people hold a stored result, run bands.update first, or the newcomers are left out.
MERGE (job:CommunityJob)
ON CREATE SET job.firstNewId = 0
WITH job
CALL (job) {
  CALL bands.hierarchy.summary('Person', 'KNOWS', {seedProperty: 'communities', firstNewId: job.firstNewId})
  YIELD communityId, parentId, sameAs, level, members, fingerprint
  WITH * ORDER BY level
  RETURN max(communityId) AS highestId,
         collect({id: communityId, parentId: parentId, sameAs: sameAs, members: members, fingerprint: fingerprint}) AS rows
}
// Remember the highest id so far, so that no id is given out twice.
SET job.firstNewId = CASE WHEN highestId >= job.firstNewId THEN highestId + 1 ELSE job.firstNewId END
WITH rows

// Store each person's ids, which are the next night's seeds. Whoever is in no community loses the old ones.
CALL (rows) {
  UNWIND rows AS row
  UNWIND row.members AS person
  WITH person, collect(row.id) AS ids
  FOREACH (changed IN CASE WHEN person.communities = ids THEN [] ELSE [person] END | SET changed.communities = ids)
  WITH collect(person) AS placed
  MATCH (person:Person) WHERE person.communities IS NOT NULL AND NOT person IN placed
  REMOVE person.communities
}

// A repeat gets no node. If a new, finer level has made a community a repeat, its node moves to the new id.
CALL (rows) {
  UNWIND rows AS row
  MATCH (repeat:Community {id: row.id}) WHERE row.sameAs IS NOT NULL AND NOT EXISTS { (:Community {id: row.sameAs}) }
  WITH row.sameAs AS id, head(collect(repeat)) AS community
  SET community.id = id
}

// Drop the links, which are made anew below, and retire the communities that are gone.
CALL () {
  MATCH (:Community)-[link:PART_OF]->()
  DELETE link
}
CALL (rows) {
  WITH [row IN rows WHERE row.sameAs IS NULL | row.id] AS ids
  MATCH (community:Community) WHERE NOT community.id IN ids
  REMOVE community:Community, community.stale
  SET community:RetiredCommunity, community.retiredAt = datetime()
}

// Mark the communities that are new or have changed.
CALL (rows) {
  UNWIND [row IN rows WHERE row.sameAs IS NULL] AS row
  MERGE (community:Community {id: row.id})
  WITH community, row WHERE community.fingerprint IS NULL OR community.fingerprint <> row.fingerprint
  SET community.fingerprint = row.fingerprint, community.size = size(row.members), community.stale = true
}

// Link each community to the next larger one. Only the last of a chain of repeats has a parent with a node.
CALL (rows) {
  UNWIND rows AS row
  MATCH (child:Community {id: coalesce(row.sameAs, row.id)}), (parent:Community {id: row.parentId})
  CREATE (child)-[:PART_OF]->(parent)
}
RETURN COUNT { (:Community) } AS communities, COUNT { (:Community {stale: true}) } AS stale;

// What to summarise, from the smallest up, so that a parent's text can be written from those of its parts.
MATCH (person:Person)
UNWIND person.communities AS id
WITH id, collect(person.name)[..4] AS someMembers
MATCH (community:Community {id: id, stale: true})
RETURN id, community.size AS size, COLLECT { MATCH (part)-[:PART_OF]->(community) RETURN part.id } AS parts, someMembers
ORDER BY size, id;
