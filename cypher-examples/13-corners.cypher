// Load which women attended which events.
LOAD CSV WITH HEADERS FROM 'file:///davis.csv' AS row
MERGE (woman:Woman {name: row.person})
MERGE (event:Event {name: row.event})
MERGE (woman)-[:ATTENDED]->(event);

// Two kinds of node: split the matrix of women and events into three nested corners.
CALL bands.corners('Woman', 'ATTENDED', 'Event', 3) YIELD bands
UNWIND bands AS b
RETURN b.band AS band, b.edges AS attendances, b.pairs AS pairs, b.density AS density;

// From the core to the periphery: each woman's innermost ring of events.
MATCH (woman:Woman)
CALL bands.rings(woman, 'Event', {maxBand: 0}) YIELD member
RETURN woman.bandPosition AS position, woman.name AS name, collect(member.name) AS coreEvents
ORDER BY position;
