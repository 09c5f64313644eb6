// Who bought what, and what is in stock.
UNWIND [['Ann', 'Tent'], ['Ann', 'Stove'], ['Bo', 'Tent'], ['Bo', 'Stove'], ['Bo', 'Lamp'], ['Bo', 'Mat'],
        ['Cy', 'Tent'], ['Cy', 'Lamp'], ['Di', 'Kite'], ['Di', 'Mat'], ['Eve', 'Kite'], ['Eve', 'Ball']] AS sale
MERGE (shopper:Shopper {name: sale[0]})
MERGE (item:Item {name: sale[1]})
SET item.inStock = item.name <> 'Mat'
MERGE (shopper)-[:BOUGHT]->(item);

CALL bands.discover(['Shopper', 'Item'], 'BOUGHT', 2) YIELD nodeCount RETURN nodeCount;

// What to recommend to Ann from the items in stock, and because of which of her purchases.
MATCH (ann:Shopper {name: 'Ann'})
CALL bands.suggest('Shopper', {sourceNodes: ann, targetNodes: COLLECT { MATCH (i:Item WHERE i.inStock) RETURN i }})
YIELD candidate, score, via
RETURN candidate.name AS item, score, [v IN via | v.name] AS becauseYouBought;
