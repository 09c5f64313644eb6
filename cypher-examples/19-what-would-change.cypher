// Needs 01-load-csv.cypher and 02-discover.cypher.
// Javert gets to know the students.
MATCH (javert:Person {name: 'Javert'}), (p:Person)
WHERE p.name IN ['Combeferre', 'Courfeyrac', 'Joly', 'Bossuet', 'Bahorel', 'Feuilly', 'Grantaire']
MERGE (javert)-[:KNOWS {weight: 1}]->(p);

// The relationships whose band an update would change, or set for the first time. Nothing is stored.
CALL bands.discover.relationships('Person', 'KNOWS', {order: 'stored'})
YIELD relationship, source, target, band
WHERE relationship.band IS NULL OR relationship.band <> band
RETURN source.name AS person, target.name AS other, relationship.band AS before, band AS after;
