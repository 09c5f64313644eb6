// Make 60 weekly reports. Each cites the two before it; from July on, many older ones too.
UNWIND range(0, 59) AS week
MERGE (report:Report {week: week, published: date('2024-01-01') + duration({weeks: week})})
WITH collect(report) AS reports
UNWIND reports AS later
UNWIND reports AS earlier
WITH later, earlier, later.week - earlier.week AS age
WHERE 0 < age <= 2 OR (earlier.week >= 26 AND 2 < age <= 12 AND (later.week * earlier.week) % 3 = 1)
MERGE (later)-[:CITES]->(earlier);

// A timeline: keep the order of the dates, and see how far back citations reach at each time.
CALL bands.discover.stream('Report', 'CITES', 3, {orderProperty: 'published'})
YIELD node, position, bandStart
WHERE position % 8 = 3
RETURN node.published AS published,
       position - bandStart[0] AS weeksCitedAlways,
       position - bandStart[1] AS weeksCitedSometimes;
