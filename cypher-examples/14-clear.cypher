// Remove the stored result. Every other property stays as it is.
CALL bands.clear('Person', 'KNOWS')
YIELD nodePropertiesRemoved, relationshipPropertiesRemoved
RETURN nodePropertiesRemoved, relationshipPropertiesRemoved;
