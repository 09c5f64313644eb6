package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Advice;
import bands.testing.AtCommit;
import bands.testing.OnNeo4j;
import bands.testing.Stored;
import bands.testing.Thorough;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.graphdb.QueryExecutionException;

/**
 * Draws sequences of what users do to a database with a result. After each step, every reader must
 * agree with {@code bands.list} about the state, and one call that an error names must make the
 * result whole. That call is made only sometimes, so that mishaps also pile up.
 */
class UserStoriesTest extends OnNeo4j {
  private static final int STEPS = 25;

  // These read the whole result, so they notice every fault.
  private static final List<String> WHOLE_READERS =
      Stream.of(
              "hierarchy",
              "hierarchy.summary",
              "communities",
              "suggest",
              "surprises",
              "plot",
              "matrix")
          .map(reader -> "CALL bands." + reader + "($label)")
          .toList();

  // These notice only the faults that they meet.
  private static final List<String> LOCAL_READERS =
      Stream.of(
              "rings(p) YIELD member",
              "around(p) YIELD member",
              "suggest($label, {sourceNodes: p}) YIELD rank",
              "matrix($label, {from: p.bandPosition, to: p.bandPosition + 5}) YIELD cells")
          .map(
              call ->
                  "MATCH (p) WHERE p.bandPosition IS NOT NULL WITH p ORDER BY (p.i * $salt) % 41"
                      + " LIMIT 1 CALL bands."
                      + call
                      + " RETURN count(*)")
          .toList();

  private enum Step {
    DISCOVER,
    UPDATE,
    CLEAR,
    RELABEL,
    RETYPE,
    RELOAD,
    ADD,
    DELETE,
    COPY,
    INTERRUPT,
    STARVE
  }

  private final List<Step> story = new ArrayList<>();
  private Random random;
  private String label = "P";
  private String type = "K";

  static LongStream seeds() {
    int usual = Boolean.getBoolean("bands.thorough") ? 12 : 2;
    return LongStream.range(0, Integer.getInteger("bands.stories", usual));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Thorough
  void readersAgreeWithTheListAndOneAdvisedCallMendsTheResult(long seed) {
    random = new Random(seed * 1_000_003);
    loadChain(40);
    DB.run("MATCH (p)-[r]->() SET r.w = 1 + p.i % 3");
    // Such large nodes take several megabytes to write, so that a limit on memory can be too low.
    DB.run("MATCH (p) SET p.embedding = [i IN range(1, 3000) | 0.5]");
    take(Step.DISCOVER);
    for (int i = 0; i < STEPS; i++) {
      take(Step.values()[random.nextInt(Step.values().length)]);
      List<String> errors = checkReaders();
      if (!errors.isEmpty() && random.nextBoolean()) {
        String error = errors.get(random.nextInt(errors.size()));
        DB.run(error.contains("no stored result") ? discovery("") : Advice.callIn(error));
        assertThat(states()).as("%s, then %s", story, error).containsExactly("whole");
        assertThat(checkReaders()).isEmpty();
        Stored.assertConsistent(DB, label);
      }
    }
  }

  private List<Object> states() {
    return DB.run("CALL bands.list() YIELD state").stream().map(row -> row.get("state")).toList();
  }

  /** Gives the errors that the readers have raised. */
  private List<String> checkReaders() {
    List<Object> states = states();
    boolean whole = states.equals(List.of("whole"));
    String expected =
        states.isEmpty()
            ? "no stored result"
            : states.contains("incomplete") ? "incomplete" : "damaged|same position|different runs";
    List<String> errors = new ArrayList<>();
    for (String reader : WHOLE_READERS) {
      Optional<String> error = errorOf(reader);
      assertThat(error.orElse("whole"))
          .as("%s after %s, in the states %s", reader, story, states)
          .containsPattern(whole ? "^whole$" : expected);
      error.ifPresent(errors::add);
    }
    for (String reader : LOCAL_READERS) {
      Optional<String> error = errorOf(reader);
      assertThat(error.filter(any -> whole)).as("%s after %s", reader, story).isEmpty();
      error.ifPresent(errors::add);
    }
    return errors;
  }

  private Optional<String> errorOf(String query) {
    try {
      DB.run(query, Map.of("label", label, "salt", random.nextInt(41)));
      return Optional.empty();
    } catch (QueryExecutionException error) {
      return Optional.of(error.getMessage());
    }
  }

  private String discovery(String keys) {
    return "CALL bands.discover('%s', '%s', %s, {%s%s refinementRounds: 3})"
        .formatted(
            label,
            type,
            List.of("null", "2", "3").get(random.nextInt(3)),
            keys,
            List.of("", "relationshipWeightProperty: 'w',", "writeRelationships: false,")
                .get(random.nextInt(3)));
  }

  private String anyWrite(int batchSize) {
    return switch (random.nextInt(3)) {
      case 0 -> discovery("batchSize: " + batchSize + ",");
      case 1 -> "CALL bands.update($label, {batchSize: " + batchSize + "})";
      default -> "CALL bands.clear($label, {batchSize: " + batchSize + "})";
    };
  }

  private void take(Step step) {
    story.add(step);
    String someNode = "MATCH (p) WITH p ORDER BY (p.i * $salt) % 41 LIMIT 1 ";
    switch (step) {
      case DISCOVER -> succeed(discovery("batchSize: " + 15 * random.nextInt(2) + ","));
      case UPDATE -> update();
      case CLEAR -> {
        succeed("CALL bands.clear($label)");
        assertThat(states()).as("%s", story).isEmpty();
      }
      case RELABEL -> {
        succeed("MATCH (p) REMOVE p:$($label) SET p:P" + story.size());
        label = "P" + story.size();
      }
      case RETYPE -> {
        type = "K" + story.size();
        succeed(
            "MATCH (a)-[old]->(b) CREATE (a)-[new:"
                + type
                + "]->(b) SET new = properties(old) DELETE old");
      }
      case RELOAD -> reload();
      case ADD ->
          succeed(someNode + "CREATE (p)-[:" + type + " {w: 1}]->(:" + label + " {i: p.i + 50})");
      case DELETE -> succeed(someNode + "DETACH DELETE p");
      case COPY -> succeed(someNode + "CREATE (copy:" + label + ") SET copy = properties(p)");
      case INTERRUPT -> {
        try (AtCommit stop = AtCommit.failAfter(DB, 1 + random.nextInt(8))) {
          errorOf(anyWrite(15));
        }
      }
      default -> starve();
    }
  }

  private static Object snapshot() {
    return DB.value(
        "MATCH (p) RETURN collect([p.bandRun, p.bandPosition, [x IN p.bandEnd | x], [(p)-[r]->() |"
            + " r.band]])");
  }

  private void succeed(String query) {
    assertThat(errorOf(query)).as("%s after %s", query, story).isEmpty();
  }

  /** An update either makes the result whole, or changes nothing. */
  private void update() {
    Object before = snapshot();
    if (errorOf("CALL bands.update($label)").isPresent()) {
      assertThat(snapshot()).as("%s", story).isEqualTo(before);
    } else {
      assertThat(states()).as("%s", story).containsExactly("whole");
    }
  }

  /** The nightly update runs while the relationships are gone, and must leave the bands alone. */
  private void reload() {
    Object arcs = DB.value("MATCH (a)-[r]->(b) RETURN collect([elementId(a), elementId(b), r.w])");
    String mostBands = "MATCH (p) RETURN max(size(p.bandEnd))";
    Object bands = DB.value(mostBands);
    DB.run("MATCH ()-[r]->() DELETE r");
    errorOf("CALL bands.update($label)");
    assertThat(DB.value(mostBands)).as("%s", story).isEqualTo(bands);
    DB.run(
        "UNWIND $arcs AS arc MATCH (a), (b) WHERE elementId(a) = arc[0] AND elementId(b) = arc[1]"
            + " CREATE (a)-[:"
            + type
            + " {w: arc[2]}]->(b)",
        Map.of("arcs", arcs));
  }

  /** A write with too little memory either succeeds or changes nothing. */
  private void starve() {
    Object before = snapshot();
    String write = anyWrite(0).replaceFirst("batchSize: 0,?", "");
    // Every transaction takes 2 MiB at its start.
    limitMemory((2 << 20) + random.nextInt(2 << 20));
    Optional<String> error = errorOf(write);
    limitMemory(0);
    if (error.isPresent()) {
      assertThat(snapshot()).as("%s: %s", story, error).isEqualTo(before);
    }
  }
}
