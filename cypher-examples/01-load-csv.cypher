// Index the names first. Without that, each row of the file would scan all people.
CREATE INDEX person_name IF NOT EXISTS FOR (p:Person) ON (p.name);
CALL db.awaitIndexes();

// Load a CSV edge list: who meets whom in Les Miserables, and in how many chapters.
LOAD CSV WITH HEADERS FROM 'file:///lesmis.csv' AS row
// Spreadsheets leave empty rows.
WITH row, linenumber() AS line WHERE any(column IN keys(row) WHERE trim(row[column]) <> '')
// A name that is missing, or is not UTF-8, becomes null and stops the load.
WITH row, line, [name IN [row.source, row.target] |
  CASE WHEN NOT name CONTAINS '\uFFFD' THEN normalize(trim(name)) END] AS names
// toFloat quietly gives null for text that is no number. Cypher cannot raise an error of its own,
// so a failing date() stops the load and shows the message.
WITH names, CASE
  WHEN trim(coalesce(row.weight, '')) = '' THEN null
  WHEN toFloat(trim(row.weight)) IS NOT NULL THEN toFloat(trim(row.weight))
  ELSE date('Line ' + line + ': the weight ' + row.weight + ' is no number') END AS weight
// The rows of one pair add up.
WITH names, CASE WHEN count(weight) = count(*) THEN sum(weight) END AS weight
MERGE (a:Person {name: names[0]})
MERGE (b:Person {name: names[1]})
MERGE (a)-[r:KNOWS]->(b)
SET r.weight = weight;
