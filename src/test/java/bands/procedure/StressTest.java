package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.testing.Deadlocks;
import bands.testing.OnNeo4j;
import bands.testing.Reimport;
import bands.testing.Thorough;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.graphdb.QueryExecutionException;

/**
 * Runs discoveries, updates, clears and readers, in long and short forms, beside transactions that
 * create, delete and set. The seed fixes what each thread does, though not how their steps
 * interleave.
 *
 * <p>The test goes in rounds. In each, two writes race, and then the readers get some time without
 * a write. A reader must give exactly the answer of one whole result, unless the manual lets it
 * refuse during a {@link Phase} that it overlapped. It may never call the result damaged.
 *
 * <p>Selected relationships come and go all the time. Each is a twin of one that stays, and the
 * aggregation is 'max', so the right answers do not change.
 */
class StressTest extends OnNeo4j {
  private static final int NODES = 150;
  private static final int ROUNDS = Integer.getInteger("bands.stressWrites", 20);
  private static final int QUIET_READS = 20;
  private static final String NO_WHOLE_RESULT =
      "(?s).*(no stored result|incomplete result|kept changing).*";
  private static final String WEIGHTS = "relationshipWeightProperty: 'w', aggregation: 'max'";
  private static final List<String> SETTINGS =
      List.of(
          "2, {orderProperty: 'i', ",
          "3, {orderProperty: 'back', " + WEIGHTS + ", ",
          "4, {orderProperty: 'mixed', " + WEIGHTS + ", ");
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
  // The list is reversed so that the twins, which are the newest, come before what stays.
  private static final String SUGGEST_FROM_LIST =
      "MATCH ()-[r:K]->() WITH reverse(collect(r)) AS listed MATCH (p:P {i: $i}) CALL"
          + " bands.suggest('P', listed, {sourceNodes: p, "
          + WEIGHTS
          + "}) YIELD candidate, score RETURN collect([candidate.i, score]) AS best";
  // The rows are sorted because equally close members may come in any order.
  private static final String AROUND =
      "MATCH (p:P {i: $i}) CALL bands.around(p) YIELD member, ring, score WITH * ORDER BY member.i"
          + " RETURN collect([member.i, ring, score]) AS members";
  private static final String PLOT = "CALL bands.plot('P', 'K', {size: 200}) YIELD svg RETURN svg";
  private static final String AFFINITY =
      "MATCH (a:P {i: $i}), (b:P {i: ($i + 5) % 150}) RETURN $i AS i, bands.affinity(a, b,"
          + " {relationshipTypes: 'K', "
          + WEIGHTS
          + "}) AS score";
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
      "CALL bands.list('P') YIELD state, nodeCount, newNodes, configuration RETURN state,"
          + " nodeCount, newNodes, configuration.orderProperty AS order";
  private static final List<String> OF_A_NODE =
      List.of(RINGS, BETWEEN, SUGGEST, SUGGEST_FROM_LIST, AROUND, AFFINITY, RANGE);
  private static final List<String> OF_ALL = List.of(PLOT, COMMUNITIES, HIERARCHY, SUMMARY, LIST);

  /** What the writers are doing. Each phase allows a reader more than the one before it. */
  private enum Phase {
    /** Nothing is being written, so every reader answers. */
    QUIET,
    /** Each write takes one transaction. A function may give null, and a procedure answers. */
    ATOMIC_WRITES,
    /** The result may be cleared or written in batches, so a procedure may refuse. */
    ANY_WRITES
  }

  /** A reader's query, about the node with this value of i if it is about one node. */
  private record Question(String query, long node) {
    List<Map<String, Object>> ask() {
      return DB.run(query, Map.of("i", node));
    }
  }

  private final AtomicBoolean done = new AtomicBoolean();
  // Every phase so far; the last is the present one.
  private final List<Phase> phases = new CopyOnWriteArrayList<>(List.of(Phase.QUIET));
  private final Lock twinsTurn = new ReentrantLock(true);
  private final Semaphore quietReads = new Semaphore(0);
  private final Map<Question, Set<List<Map<String, Object>>>> wholeAnswers = new HashMap<>();
  private final Map<String, Object> usersValues = new ConcurrentHashMap<>();
  private List<Map<String, Object>> summaryWithoutResult = List.of();

  @Thorough
  @ParameterizedTest
  @CsvSource({"1, false, false", "2, true, true"})
  void itEndsLosesNoValueAndAnswersFromOneWholeResult(long seed, boolean indexed, boolean copied)
      throws Exception {
    loadChain(NODES);
    DB.run("MATCH (p:P) SET p.back = -p.i, p.mixed = p.i / 5 * 5 - p.i % 5");
    DB.run("MATCH (a)-[r:K]->(b) SET r.w = 5 + a.i - b.i + a.i % 2");
    if (indexed) {
      DB.run("CREATE INDEX FOR (p:P) ON (p.bandPosition)");
      DB.run("CALL db.awaitIndexes()");
    }
    collectWholeAnswers();
    Random random = new Random(seed);
    if (copied) {
      Reimport.from(DB, 0, seed);
    }
    // This answer follows the nodes' ids, so it is taken after they have changed.
    summaryWithoutResult = DB.run(SUMMARY.replace("'K')", "'K', {writeProperty: 'unused'})"));
    List<Future<Integer>> others =
        List.of(
            start(random, this::read),
            start(random, this::read),
            start(random, this::changeUsersValues),
            start(random, this::changeTwins));
    try {
      // A thread ends early only by failing, and its failure is reported below.
      for (int round = 0; round < ROUNDS && others.stream().noneMatch(Future::isDone); round++) {
        raceTwoWrites(random, round % 2 == 0 ? Phase.ATOMIC_WRITES : Phase.ANY_WRITES);
        awaitQuietReads(others);
      }
    } finally {
      done.set(true);
      // No thread may still be at work when the next test empties the database.
      others.forEach(other -> catchThrowable(other::get));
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

  private void collectWholeAnswers() {
    List<Question> questions = new ArrayList<>();
    OF_ALL.forEach(query -> questions.add(new Question(query, 0)));
    OF_A_NODE.forEach(
        query ->
            LongStream.range(0, NODES).forEach(node -> questions.add(new Question(query, node))));
    for (String settings : SETTINGS) {
      DB.run("CALL bands.discover('P', 'K', " + settings + "batchSize: 0})");
      for (Question question : questions) {
        List<Map<String, Object>> answer = question.ask();
        assertThat(answer).singleElement().matches(row -> !row.containsValue(null));
        wholeAnswers.computeIfAbsent(question, first -> new HashSet<>()).add(answer);
      }
    }
  }

  private <T> Future<T> start(Random seeds, Function<Random, T> work) {
    Random random = new Random(seeds.nextLong());
    return background.start(() -> work.apply(random));
  }

  /** Leaves a whole result behind. */
  private void raceTwoWrites(Random random, Phase phase) throws Exception {
    List<String> calls = List.of(randomWrite(random, phase), randomWrite(random, phase));
    boolean clears = calls.stream().anyMatch(call -> call.startsWith("clear"));
    phases.add(phase);
    List<Future<Object>> writes =
        calls.stream()
            .map(call -> background.start(Executors.callable(() -> write(call, clears))))
            .toList();
    for (Future<Object> write : writes) {
      write.get();
    }
    // A twin that came between the starts of the two writes is known to only one of them, so it may
    // keep a band that belongs to no result. The manual says so, and a later write would refuse it.
    changeTwins("AND r.twin REMOVE r.band", 1, 0);
    if (clears) {
      write("discover('P', 'K', " + SETTINGS.get(1) + "batchSize: 0})", false);
    }
    phases.add(Phase.QUIET);
  }

  private static String randomWrite(Random random, Phase phase) {
    boolean atomic = phase == Phase.ATOMIC_WRITES;
    String call =
        switch (random.nextInt(atomic ? 2 : 0, 10)) {
          case 0 -> "clear('*', '*', {";
          case 1 -> "clear('P', {";
          case 2, 3 -> "update('P', {";
          default -> "discover('P', 'K', " + SETTINGS.get(random.nextInt(SETTINGS.size()));
        };
    return call
        + "concurrency: "
        + (1 + random.nextInt(4))
        + ", batchSize: "
        + (atomic || random.nextInt(3) == 0 ? 0 : 20 + random.nextInt(120))
        + "})";
  }

  /** Makes the call. Only beside a clear may it find no result to work on. */
  private static void write(String call, boolean besideClear) {
    try {
      Deadlocks.untilCommitted(DB, "CALL bands." + call, Map.of());
    } catch (QueryExecutionException refusal) {
      if (!besideClear
          || call.startsWith("discover")
          || !refusal.getMessage().matches(NO_WHOLE_RESULT)) {
        throw new AssertionError(call + " failed", refusal);
      }
    }
  }

  private void awaitQuietReads(List<Future<Integer>> others) throws InterruptedException {
    quietReads.drainPermits();
    boolean enough = false;
    while (!enough && others.stream().noneMatch(Future::isDone)) {
      enough = quietReads.tryAcquire(QUIET_READS, 100, TimeUnit.MILLISECONDS);
    }
  }

  /**
   * Asks random questions until the test is done, and counts the answers that came during writes.
   */
  private int read(Random random) {
    int answersBesideWrites = 0;
    while (!done.get()) {
      List<String> queries = random.nextInt(8) == 0 ? OF_ALL : OF_A_NODE;
      String query = queries.get(random.nextInt(queries.size()));
      Question question = new Question(query, OF_ALL.contains(query) ? 0 : random.nextInt(NODES));
      int firstPhase = phases.size() - 1;
      List<Map<String, Object>> answer;
      try {
        answer = question.ask();
      } catch (QueryExecutionException refusal) {
        Phase phase = loosestPhaseSince(firstPhase);
        if (!mayRefuse(query, refusal.getMessage(), phase)) {
          throw new AssertionError(question + " failed in " + phase, refusal);
        }
        continue;
      }
      Phase phase = loosestPhaseSince(firstPhase);
      if (!mayWithhold(query, answer, phase)) {
        assertThat(answer).as("%s in %s", question, phase).isIn(wholeAnswers.get(question));
        if (phase == Phase.QUIET) {
          quietReads.release();
        } else {
          answersBesideWrites++;
        }
      }
    }
    return answersBesideWrites;
  }

  private Phase loosestPhaseSince(int first) {
    return phases.stream().skip(first).max(Comparator.naturalOrder()).orElseThrow();
  }

  /**
   * A list that holds a relationship which was deleted before the call began is a bad argument in
   * any phase.
   */
  private static boolean mayRefuse(String query, String message, Phase phase) {
    return (phase == Phase.ANY_WRITES && message.matches(NO_WHOLE_RESULT))
        || (query.equals(SUGGEST_FROM_LIST) && message.contains("deleted or virtual"));
  }

  /** Whether the rows say that there is no whole result, in a way that the phase allows. */
  private boolean mayWithhold(String query, List<Map<String, Object>> rows, Phase phase) {
    if (query.equals(SUMMARY)) {
      return phase == Phase.ANY_WRITES && rows.equals(summaryWithoutResult);
    } else if (query.equals(LIST)) {
      return phase == Phase.ANY_WRITES
          && rows.stream().allMatch(row -> row.get("state").equals("incomplete"));
    }
    return phase != Phase.QUIET
        && List.of(BETWEEN, AFFINITY).contains(query)
        && rows.get(0).containsValue(null);
  }

  /**
   * Gives twins to the relationships of a few nodes, or deletes those twins. Counts the deletions.
   */
  private int changeTwins(Random random) {
    boolean[] twinned = new boolean[NODES / 5];
    int deletions = 0;
    while (!done.get()) {
      int group = random.nextInt(twinned.length);
      String change =
          twinned[group] ? "AND r.twin DELETE r" : "CREATE (a)-[:K {w: r.w, twin: true}]->(b)";
      changeTwins(change, twinned.length, group);
      deletions += twinned[group] ? 1 : 0;
      twinned[group] = !twinned[group];
    }
    return deletions;
  }

  private void changeTwins(String change, int groups, int group) {
    String query = "MATCH (a:P)-[r:K]->(b) WHERE a.i % $groups = $group " + change;
    twinsTurn.lock();
    try {
      Deadlocks.untilCommitted(DB, query, Map.of("groups", groups, "group", group));
    } finally {
      twinsTurn.unlock();
    }
  }

  /** Hangs values that look like the plugin's on the selected nodes, and takes some away again. */
  private int changeUsersValues(Random random) {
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
      if (Deadlocks.commits(DB, query, parameters)) {
        usersValues.compute(
            tag, (same, before) -> deleting ? null : parameters.get("value").toString());
        changes++;
      }
    }
    return changes;
  }
}
