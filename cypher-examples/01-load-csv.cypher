// Load a CSV edge list: who meets whom in Les Miserables, and in how many chapters.
LOAD CSV WITH HEADERS FROM 'file:///lesmis.csv' AS row
// Spreadsheets leave empty rows. Any other row without both names stops the load.
WITH row WHERE any(column IN keys(row) WHERE trim(row[column]) <> '')
MERGE (a:Person {name: trim(row.source)})
MERGE (b:Person {name: trim(row.target)})
MERGE (a)-[r:KNOWS]->(b)
// The weight stays text: bands reads '3' as 3, and names any value that is no number,
// where toFloat would quietly give null.
SET r.weight = row.weight;
