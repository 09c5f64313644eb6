// How many bands are real? More always score higher; the shortest description marks the best k.
CALL bands.profile('Person', 'KNOWS', 6)
YIELD k, score, descriptionLength, best
RETURN k, score, descriptionLength, best;

// Leaving k out makes that choice for you.
CALL bands.discover.stats('Person', 'KNOWS') YIELD bandCount, score
RETURN bandCount, score;
