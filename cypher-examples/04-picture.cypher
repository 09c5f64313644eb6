// Needs 01-load-csv.cypher and 02-discover.cypher.
// The reordered matrix as a picture: relationships above the diagonal, bands below.
CALL bands.plot('Person', 'KNOWS', {captionProperty: 'name'}) YIELD svg
RETURN svg;
