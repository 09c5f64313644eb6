// Needs 01-load-csv.cypher and 02-discover.cypher.
// Remove the stored result. Every other property stays as it is.
CALL bands.clear('Person')
YIELD nodePropertiesRemoved, relationshipPropertiesRemoved
RETURN nodePropertiesRemoved, relationshipPropertiesRemoved;
