// Needs 01-load-csv.cypher.
// Context for a language model's answer to "What ties Cosette to Javert, and a little to Marius?"
// Each person's facts become one line. The closest lines are kept, until 400 characters are spent.
UNWIND [['Cosette', 1.0], ['Javert', 1.0], ['Marius', 0.3]] AS mention
MATCH (entity:Person {name: mention[0]})
WITH collect({node: entity, weight: mention[1]}) AS entities
CALL bands.around(entities, 'Person', 'KNOWS', {topK: 50, relationshipWeightProperty: 'weight'}) YIELD member, via
WITH collect(reduce(line = member.name + ' meets', other IN via | line + ' ' + other.name + ',')) AS lines
UNWIND range(0, size(lines) - 1) AS last
WITH lines[last] AS line, reduce(spent = 0, kept IN lines[..last + 1] | spent + size(kept)) AS spent
WHERE spent <= 400
RETURN left(line, size(line) - 1) + '.' AS context, spent;
