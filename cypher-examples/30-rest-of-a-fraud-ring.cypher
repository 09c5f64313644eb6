// Sixty honest accounts share a device with their household, and every fourth has used the library's computer.
UNWIND range(1, 60) AS i
MERGE (account:Account {id: 'honest ' + i})
FOREACH (id IN ['home ' + i / 3] + CASE i % 4 WHEN 0 THEN ['library'] ELSE [] END |
  MERGE (device:Device {id: id})
  MERGE (account)-[:USES]->(device));

// Eight accounts of one gang pass five phones around, and one of them has been to the library. Two are known.
UNWIND range(1, 8) AS i
MERGE (account:Account {id: 'gang ' + i})
SET account.confirmedFraud = i <= 2
FOREACH (id IN ['phone ' + i % 5, 'phone ' + (i + 1 + i / 5) % 5] + CASE i WHEN 8 THEN ['library'] ELSE [] END |
  MERGE (device:Device {id: id})
  MERGE (account)-[:USES]->(device));

// The accounts in the rings around the two known ones. Ring 0 is the rest of the gang.
MATCH (account:Account) WHERE account.confirmedFraud
WITH collect(account) AS known
CALL bands.around(known, ['Account', 'Device'], 'USES', {targetNodes: 'Account'}) YIELD member, ring, via
RETURN ring, member.id AS account, [device IN via | device.id] AS through;
