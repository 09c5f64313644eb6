// Needs 01-load-csv.cypher.
// How many bands are real? More always score higher; best marks the k that is worth its cost.
CALL bands.profile('Person', 'KNOWS', 6)
YIELD k, score, descriptionLength, best
RETURN k, score, descriptionLength, best;

// Leaving k out makes that choice for you.
CALL bands.discover.stats('Person', 'KNOWS') YIELD bandCount, score
RETURN bandCount, score;
