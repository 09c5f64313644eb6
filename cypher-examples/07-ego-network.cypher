// Needs 01-load-csv.cypher.
// An ego network: the circles among Valjean's acquaintances. The stream form stores nothing.
MATCH (:Person {name: 'Valjean'})-[:KNOWS]-(friend)
WITH collect(DISTINCT friend) AS friends
CALL bands.discover.stream(friends, 'KNOWS', 2) YIELD node, position, bandStart, bandEnd
RETURN position, node.name AS name, bandStart[0] AS circleFrom, bandEnd[0] AS circleTo;
