// Needs 13-corners.cypher.
// Customer segments: here the women are the customers, and the events the products.
// A segment holds both kinds, so its products say what it is about.
CALL bands.hierarchy('Woman') YIELD node, communityId
RETURN communityId AS segment,
       collect(CASE WHEN node:Woman THEN node.name END) AS customers,
       collect(CASE WHEN node:Event THEN node.name END) AS products
ORDER BY segment;
