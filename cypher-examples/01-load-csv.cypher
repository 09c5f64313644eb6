// Load a CSV edge list: who meets whom in Les Miserables, and in how many chapters.
LOAD CSV WITH HEADERS FROM 'file:///lesmis.csv' AS row
// Spreadsheets leave empty rows.
WITH row WHERE any(column IN keys(row) WHERE trim(row[column]) <> '')
// A name that is missing, or is not UTF-8, becomes null and stops the load.
WITH row, [name IN [row.source, row.target] |
  CASE WHEN NOT name CONTAINS '\uFFFD' THEN normalize(trim(name)) END] AS names
MERGE (a:Person {name: names[0]})
MERGE (b:Person {name: names[1]})
MERGE (a)-[r:KNOWS]->(b)
// The weight stays text: bands reads '3' as 3, and names any value that is no number,
// where toFloat would quietly give null.
SET r.weight = row.weight;
