// Needs 01-load-csv.cypher and 02-discover.cypher.
// During the day, a newcomer joins the students.
MERGE (new:Person {name: 'Newcomer'})
WITH new
MATCH (p:Person) WHERE p.name IN ['Enjolras', 'Combeferre', 'Courfeyrac', 'Joly']
MERGE (new)-[:KNOWS {weight: 1}]->(p);

// The nightly job. It starts from the stored result, or afresh on the first night.
CALL bands.discover('Person', 'KNOWS', {order: 'stored'})
YIELD addedNodes, relationshipPropertiesWritten, warnings
RETURN addedNodes, relationshipPropertiesWritten AS changedBands, warnings;
