// Who follows whom.
UNWIND [['Ann', 'Bo'], ['Bo', 'Ann'], ['Ann', 'Cy'], ['Cy', 'Ann'], ['Di', 'Ann'], ['Di', 'Bo'],
        ['Bo', 'Di'], ['Bo', 'Eve'], ['Cy', 'Eve'], ['Di', 'Eve'], ['Eve', 'Flo']] AS follow
MERGE (a:Account {name: follow[0]})
MERGE (b:Account {name: follow[1]})
MERGE (a)-[:FOLLOWS]->(b);

CALL bands.discover('Account', 'FOLLOWS', 2) YIELD nodeCount RETURN nodeCount;

// Whom Ann should follow. With direction, a follower whom she does not follow yet is a candidate too.
MATCH (ann:Account {name: 'Ann'})
CALL bands.suggest('Account', {sourceNodes: ann, direction: 'OUTGOING'}) YIELD candidate, score, via
RETURN candidate.name AS follow, score, [v IN via | v.name] AS through,
       EXISTS { (candidate)-[:FOLLOWS]->(ann) } AS followsYou;
