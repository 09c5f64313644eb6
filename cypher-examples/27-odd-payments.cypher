// Three shops pay two wholesalers, who pay two farms. One farm has paid a shop.
UNWIND [['Shop 1', 'Wholesaler 1', 40], ['Shop 1', 'Wholesaler 2', 25], ['Shop 2', 'Wholesaler 1', 30],
        ['Shop 2', 'Wholesaler 2', 35], ['Shop 3', 'Wholesaler 1', 20], ['Shop 3', 'Wholesaler 2', 45],
        ['Wholesaler 1', 'Farm 1', 50], ['Wholesaler 1', 'Farm 2', 30], ['Wholesaler 2', 'Farm 1', 45],
        ['Wholesaler 2', 'Farm 2', 50], ['Farm 2', 'Shop 3', 30]] AS payment
MERGE (a:Firm {name: payment[0]})
MERGE (b:Firm {name: payment[1]})
MERGE (a)-[:PAID {amount: payment[2]}]->(b);

CALL bands.discover('Firm', 'PAID', 2, {relationshipWeightProperty: 'amount'}) YIELD nodeCount RETURN nodeCount;

// The payments that those around them explain least. Here that is the farm's, since no other farm pays a shop.
// The score does not follow a flow through the graph, so it is no way to find all payments that run backwards.
CALL bands.surprises('Firm', {direction: 'OUTGOING', topK: 3}) YIELD source, target, relationship, score
RETURN source.name AS payer, target.name AS payee, relationship.amount AS amount, score;
