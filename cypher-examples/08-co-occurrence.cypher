// Load which women attended which events.
LOAD CSV WITH HEADERS FROM 'file:///davis.csv' AS row
MERGE (woman:Woman {name: row.person})
MERGE (event:Event {name: row.event})
MERGE (woman)-[:ATTENDED]->(event);

// Co-occurrence: weigh each pair of women by the events that they share. No relationship is made.
MATCH (a:Woman)-[:ATTENDED]->(:Event)<-[:ATTENDED]-(b:Woman)
WHERE a.name < b.name
WITH a, b, count(*) AS shared
WITH collect({source: a, target: b, weight: shared}) AS pairs
CALL bands.discover.relationships('Woman', pairs, 3) YIELD source, target, band
WHERE band = 0
RETURN source.name AS woman, collect(target.name) AS closest;
