// The reordered matrix as a picture: relationships above the diagonal, bands below.
CALL bands.plot('Person', 'KNOWS', {captionProperty: 'name'}) YIELD svg
RETURN svg;
