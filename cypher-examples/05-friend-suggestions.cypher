// Friend suggestions: people in Cosette's inner rings whom she has not met, likeliest first.
MATCH (cosette:Person {name: 'Cosette'})
CALL bands.rings(cosette, 'Person', {relationshipTypes: 'KNOWS'}) YIELD member, band, connected
WHERE NOT connected
RETURN member.name AS suggestion, band
LIMIT 10;
