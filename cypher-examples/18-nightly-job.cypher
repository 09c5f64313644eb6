// Needs 01-load-csv.cypher.
// Once: a result with weights, which remembers how it was made.
CALL bands.discover('Person', 'KNOWS', 4, {relationshipWeightProperty: 'weight'})
YIELD configuration
RETURN configuration.model AS model;

// During the day, a newcomer joins the students.
MERGE (new:Person {name: 'Newcomer'})
WITH new
MATCH (p:Person) WHERE p.name IN ['Enjolras', 'Combeferre', 'Courfeyrac', 'Joly']
MERGE (new)-[:KNOWS {weight: 3}]->(p);

// What is stored, and what is new since?
CALL bands.list('Person') YIELD writeProperty, nodeCount, newNodes, state
RETURN writeProperty, nodeCount, newNodes, state;

// The nightly job. It keeps the result's labels, types, weights and model.
CALL bands.update('Person')
YIELD addedNodes, relationshipPropertiesWritten, warnings
RETURN addedNodes, relationshipPropertiesWritten AS changedBands, warnings;
