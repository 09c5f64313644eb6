// Ninety honest accounts each have a card, and share a device with their household. Every fifth has used the library's computer.
UNWIND range(1, 90) AS i
MERGE (account:Account {id: 'honest ' + i})
FOREACH (id IN ['card ' + i, 'home ' + i / 3] + CASE i % 5 WHEN 0 THEN ['library'] ELSE [] END |
  MERGE (device:Device {id: id})
  MERGE (account)-[:USES]->(device));

// Nine accounts of one gang pass five phones around, and one of them has been to the library. None is known.
UNWIND range(1, 9) AS i
MERGE (account:Account {id: 'gang ' + i})
FOREACH (id IN [step IN range(0, 2) | 'phone ' + (i + step) % 5] + CASE i WHEN 9 THEN ['library'] ELSE [] END |
  MERGE (device:Device {id: id})
  MERGE (account)-[:USES]->(device));

// The densest small communities. Accounts that share little form trees, which have under one tie for each member.
// A household is dense too, so the smallest communities are left out.
CALL bands.hierarchy.summary(['Account', 'Device'], 'USES') YIELD communityId, sameAs, size, edgeCount, members
WITH communityId, toFloat(edgeCount) / size AS tiesPerMember, [member IN members WHERE member:Account] AS accounts
WHERE sameAs IS NULL AND 12 <= size <= 200 AND tiesPerMember >= 1.3
WITH * ORDER BY tiesPerMember DESC, communityId
// The levels are nested, so a gang shows up at several. Keep a community only if no denser one holds two thirds of its accounts.
WITH collect({id: communityId, tiesPerMember: tiesPerMember, accounts: accounts}) AS dense
UNWIND range(0, size(dense) - 1) AS rank
WITH dense[rank] AS community, dense[..rank] AS denser
WHERE none(other IN denser WHERE 3 * size([a IN community.accounts WHERE a IN other.accounts]) >= 2 * size(community.accounts))
RETURN community.id AS community, round(community.tiesPerMember, 2) AS tiesPerMember,
       [account IN community.accounts | account.id] AS accounts;
