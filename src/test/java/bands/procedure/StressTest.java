package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.Reimport;
import bands.testing.Thorough;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.TransientFailureException;

/**
 * Discoveries, updates, clears and readers, in long and short forms, beside transactions that
 * create, delete and set. The seed fixes what each thread does, though not how their steps
 * interleave.
 */
class StressTest extends OnNeo4j {
  private static final int NODES = 150;
  private static final int WRITES = Integer.getInteger("bands.stressWrites", 20);
  private static final String EXPECTED =
      "(?is).*(deadlock|can't acquire|Run the (same )?call again|Run bands.discover).*";
  private static final List<String> SETTINGS =
      List.of(
          "2, {orderProperty: 'i', ",
          "3, {orderProperty: 'back', ",
          "4, {orderProperty: 'mixed', ");
  private static final String RINGS =
      "MATCH (p:P {i: $i}) CALL bands.rings(p, CASE $i % 3 WHEN 0 THEN 'P' END, {maxBand: 1 + $i %"
          + " 2 * 2}) YIELD member, band, position WITH collect([member.i, band, position]) AS ring"
          + " RETURN $i AS i, ring";
  private static final String BETWEEN =
      "MATCH (a:P {i: $i}), (b:P {i: ($i + 2) % 150}) RETURN $i AS i, bands.between(a, b) AS band";
  private static final String SUGGEST =
      "MATCH (p:P {i: $i}) CALL bands.suggest('P', CASE $i % 2 WHEN 0 THEN 'K' END, {sourceNodes:"
          + " p}) YIELD candidate, score WITH collect([candidate.i, score]) AS best RETURN $i AS i,"
          + " best";
  private static final String PLOT = "CALL bands.plot('P', 'K', {size: 200}) YIELD svg RETURN svg";
  private static final String AFFINITY =
      "MATCH (a:P {i: $i}), (b:P {i: ($i + 5) % 150}) RETURN $i AS i, bands.affinity(a, b,"
          + " {relationshipTypes: 'K'}) AS score";
  private static final String RANGE =
      "CALL bands.matrix('P', CASE $i % 2 WHEN 0 THEN 'K' END, {from: $i, to: $i + 9,"
          + " captionProperty: 'i'})";
  private static final String COMMUNITIES =
      "CALL bands.communities('P') YIELD node, communityId RETURN collect([node.i,"
          + " communityId]) AS ids";
  private static final String HIERARCHY =
      "CALL bands.hierarchy('P') YIELD node, communityIds RETURN collect([node.i, communityIds]) AS"
          + " ids";
  private static final String SUMMARY =
      "CALL bands.hierarchy.summary('P', 'K') YIELD size, leaders RETURN collect([size,"
          + " leaders[0].i]) AS sizes";
  private static final String LIST =
      "CALL bands.list('P') YIELD state, nodeCount, newNodes, configuration WHERE state <>"
          + " 'incomplete' RETURN state, nodeCount, newNodes, configuration.orderProperty AS order";
  private static final List<String> OF_A_NODE = List.of(RINGS, BETWEEN, SUGGEST, AFFINITY, RANGE);
  private static final List<String> OF_ALL = List.of(PLOT, COMMUNITIES, HIERARCHY, SUMMARY, LIST);

  private final AtomicBoolean done = new AtomicBoolean();
  private final Set<Map<String, Object>> wholeAnswers = new HashSet<>();
  private final Map<String, Object> usersValues = new ConcurrentHashMap<>();

  /** Null if the query failed in a way that concurrency explains. */
  private static Map<String, Object> attempt(String query, Map<String, Object> parameters) {
    try {
      return DB.run(query, parameters).stream().findFirst().orElse(null);
    } catch (QueryExecutionException | TransientFailureException failure) {
      assertThat(failure.getMessage()).as(query).matches(EXPECTED);
      return null;
    }
  }

  @Thorough
  @ParameterizedTest
  @CsvSource({"1, false, false", "2, true, true"})
  void itEndsLosesNoValueAndAnswersFromOneWholeResult(long seed, boolean indexed, boolean copied)
      throws Exception {
    loadChain(NODES);
    DB.run("MATCH (p:P) SET p.back = -p.i, p.mixed = p.i / 5 * 5 - p.i % 5");
    if (indexed) {
      DB.run("CREATE INDEX FOR (p:P) ON (p.bandPosition)");
      DB.run("CALL db.awaitIndexes()");
    }
    for (String settings : SETTINGS) {
      DB.run("CALL bands.discover('P', 'K', " + settings + "batchSize: 0})");
      OF_ALL.forEach(query -> wholeAnswers.add(DB.row(query)));
      for (long i = 0; i < NODES; i++) {
        Map<String, Object> node = Map.of("i", i);
        OF_A_NODE.forEach(query -> wholeAnswers.add(DB.row(query, node)));
      }
    }
    Random random = new Random(seed);
    if (copied) {
      Reimport.from(DB, 0, seed);
    }
    List<Future<Integer>> writers = List.of(start(random, this::write), start(random, this::write));
    List<Future<Integer>> others =
        List.of(start(random, this::read), start(random, this::read), start(random, this::change));
    try {
      for (Future<Integer> writer : writers) {
        assertThat(writer.get()).isGreaterThan(WRITES / 3);
      }
    } finally {
      done.set(true);
    }
    for (Future<Integer> other : others) {
      assertThat(other.get()).isPositive();
    }
    DB.run("CALL bands.discover('P', 'K', 2)");
    assertThat(
            DB.number(
                "MATCH (a)-[r:K]->(b) WHERE r.band = bands.between(a, b) RETURN count(r) - COUNT {"
                    + " ()-[:K]->() }"))
        .isZero();
    DB.run("CALL bands.clear('*', '*')");
    assertThat(
            DB
                .run(
                    "MATCH ()-[x]->() WHERE x.tag IS NOT NULL RETURN x.tag AS tag, x.band AS value"
                        + " UNION ALL MATCH (x) WHERE x.tag IS NOT NULL RETURN x.tag AS tag,"
                        + " x.bandPosition AS value")
                .stream()
                .collect(
                    Collectors.toMap(
                        row -> row.get("tag"), row -> String.valueOf(row.get("value")))))
        .isEqualTo(usersValues);
  }

  private Future<Integer> start(Random seeds, Function<Random, Integer> work) {
    Random random = new Random(seeds.nextLong());
    return background.start(() -> work.apply(random));
  }

  private int write(Random random) {
    int succeeded = 0;
    for (int i = 0; i < WRITES; i++) {
      String batches =
          "batchSize: " + (random.nextInt(3) > 0 ? 0 : 30 + random.nextInt(200)) + "})";
      String call =
          switch (random.nextInt(10)) {
            case 0 -> "clear('*', '*', {";
            case 1 -> "clear('P', {";
            case 2, 3 -> "update('P', {";
            default -> "discover('P', 'K', " + SETTINGS.get(random.nextInt(SETTINGS.size()));
          };
      succeeded += attempt("CALL bands." + call + batches, Map.of()) == null ? 0 : 1;
    }
    return succeeded;
  }

  private int read(Random random) {
    int answers = 0;
    while (!done.get()) {
      List<String> queries = random.nextInt(8) == 0 ? OF_ALL : OF_A_NODE;
      String query = queries.get(random.nextInt(queries.size()));
      Map<String, Object> answer = attempt(query, Map.of("i", (long) random.nextInt(NODES)));
      if (answer != null && !answer.containsValue(null)) {
        assertThat(wholeAnswers.contains(answer)).as("%s", answer).isTrue();
        answers++;
      }
    }
    return answers;
  }

  /** Hangs values that look like the plugin's on the selected nodes, and takes some away again. */
  private int change(Random random) {
    int changes = 0;
    while (!done.get()) {
      String tag = "t" + random.nextInt(40);
      Map<String, Object> parameters =
          Map.of(
              "tag",
              tag,
              "i",
              random.nextInt(NODES),
              "value",
              random.nextBoolean() ? "Queen" : 50 + random.nextInt(50));
      boolean exists = usersValues.containsKey(tag);
      boolean deleting = exists && random.nextBoolean();
      String query =
          !exists
              ? "MATCH (a:P {i: $i}), (b:P {i: 7}) SET a.visited = $tag CREATE "
                  + (random.nextBoolean()
                      ? "(a)-[:PAYS {tag: $tag, band: $value}]->(b)"
                      : "(a)-[:OWNS]->(:Radio {tag: $tag, bandPosition: $value})")
              : "CALL { MATCH ()-[x {tag: $tag}]->() "
                  + (deleting ? "DELETE x" : "SET x.band = $value")
                  + " } CALL { MATCH (x:Radio {tag: $tag}) "
                  + (deleting ? "DETACH DELETE x" : "SET x.bandPosition = $value")
                  + " }";
      if (attempt(query + " RETURN 1", parameters) != null) {
        usersValues.compute(
            tag, (same, before) -> deleting ? null : parameters.get("value").toString());
        changes++;
      }
    }
    return changes;
  }
}
