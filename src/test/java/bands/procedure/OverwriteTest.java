package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.testing.Background;
import bands.testing.OnNeo4j;
import bands.testing.Stored;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;

/** Values of the user's that look like the plugin's. */
class OverwriteTest extends OnNeo4j {
  private static final String RADIOS =
      "CREATE (:Radio {bandStart: [2400, 5150], bandEnd: [2483, 5850]})-[:LINK {band:"
          + " 5}]->(:Radio:Receiver)";

  private static String warnings(String call) {
    return DB.row("CALL bands." + call).get("warnings").toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "discover('Radio', 'LINK', 2)",
        "discover('*', '*', 2, {batchSize: 1})",
        "discover('Radio', 'LINK', 2, {writeRelationships: false})",
        "corners(COLLECT { MATCH (n:Radio&!Receiver) RETURN n }, 'LINK', 'Receiver', 2)"
      })
  void onlyARunShowsThatANodeHoldsAResult(String call) {
    DB.run(RADIOS);
    assertRefused(
        "CALL bands." + call, "'bandStart'", "not part of a stored result", "force: true");
  }

  @Test
  void aResultOnOtherNodesVouchesForNothing() {
    loadChain(10);
    DB.run("CALL bands.discover('P', 'K', 2)");
    DB.run("CREATE (:Radio)-[:LINK {band: 5}]->(:Radio)");
    for (String keys : List.of("{}", "{writeRelationships: false}")) {
      assertRefused(
          "CALL bands.discover('*', '*', 2, " + keys + ")", "(:Radio)-[:LINK]->(:Radio) holds 5");
    }
  }

  @Test
  void aOneModeRunDoesNotVouchForASide() {
    loadDavis();
    DB.run("CALL bands.discover('*', '*', 2)");
    DB.run("MATCH (e:Event) SET e.bandSide = 'row'");
    assertRefused("CALL bands.corners('Woman', 'ATTENDED', 'Event', 2)", "'bandSide'");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void clearReportsWhatNoRunVouchesForAndRemovesItOnlyByForce(int batchSize) {
    loadChain(10);
    DB.run(RADIOS);
    DB.run("MATCH (a:P {i: 0}), (b:P {i: 9}) CREATE (a)-[:PAYS {band: 7}]->(b)");
    Stored original = Stored.snapshot(DB);
    DB.run("CALL bands.discover('P', 'K', 2)");
    assertThat(warnings("clear('*', '*', {batchSize: " + batchSize + "})"))
        .contains("Kept 4 values", "such as band = ", "force: true");
    assertThat(Stored.snapshot(DB)).isEqualTo(original);
    assertThat(warnings("clear('*', '*', {force: true, batchSize: " + batchSize + "})"))
        .contains("removed 4 values");
    assertThat(
            DB.number(
                "MATCH (n)-[r]-() RETURN count(r.band) + count(n.bandStart) + count(n.bandEnd)"))
        .isZero();
  }

  @Test
  void anIntegerThatTheIntervalsDoNotGiveIsCountedWhenItIsReplaced() {
    loadChain(30);
    DB.run("CALL bands.discover('P', 'K', 2)");
    assertThat(warnings("discover('P', 'K', 3, {randomSeed: 1})")).doesNotContain("accounts for");
    DB.run("MATCH (a:P {i: 0}), (b:P {i: 9}) CREATE (a)-[:PAYS {band: 7}]->(b)");
    assertThat(warnings("discover('P', '*', 2)"))
        .contains("Replaced or removed 1 values", "band = 7", ":PAYS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          0 | ()-[x]->() | band         | 'Queen' | withLockedIfWrong
          5 | ()-[x]->() | band         | 'Queen' | withLockedIfWrong
          0 | ()-[x]->() | band         | 7       | withLockedIfWrong
          0 | (x)        | bandPosition | 'drums' | NodeWriter
          5 | (x)        | bandPosition | 3       | NodeWriter
          """)
  void aValueThatIsCommittedWhileTheWriteWaitsIsKept(
      int batchSize, String pattern, String key, String value, String method) {
    loadChain(20);
    String last = "MATCH " + pattern + " WITH x ORDER BY id(x) DESC LIMIT 1 ";
    try (Transaction other = holding(last + "SET x." + key + " = " + value)) {
      Future<?> running =
          background.start(
              () -> DB.run("CALL bands.discover('P', 'K', 2, {batchSize: " + batchSize + "})"));
      Background.awaitBlocked(running, method);
      other.commit();
      assertThatThrownBy(running::get).hasMessageContaining("holds " + value);
    }
    assertThat(DB.value(last + "RETURN x." + key + " = " + value)).isEqualTo(true);
  }

  @Test
  void clearKeepsAValueThatIsCommittedWhileItWaits() throws Exception {
    loadChain(20);
    DB.run("CALL bands.discover('P', 'K', 2)");
    try (Transaction other = holding("MATCH ()-[x]->() WITH x LIMIT 1 SET x.band = 'Queen'")) {
      Future<?> running =
          background.start(() -> DB.run("CALL bands.clear('P', 'K', {batchSize: 5})"));
      Background.awaitBlocked(running, "withLockedIfWrong");
      other.commit();
      running.get();
    }
    assertThat(DB.value("MATCH ()-[r]->() RETURN collect(r.band)")).isEqualTo(List.of("Queen"));
  }

  @ParameterizedTest
  @CsvSource({"p.bandPosition, 0", "p.bandPosition, 7", "'(p.bandRun, p.bandPosition)', 7"})
  void uniquePositionsCanBeRewritten(String keys, int batchSize) {
    loadChain(30);
    DB.run("MATCH (p) SET p.back = -p.i");
    DB.run("CREATE CONSTRAINT FOR (p:P) REQUIRE " + keys + " IS UNIQUE");
    for (String order : List.of("i", "back", "i")) {
      assertThat(
              warnings(
                  "discover('P', 'K', 2, {orderProperty: '"
                      + order
                      + "', batchSize: "
                      + batchSize
                      + "})"))
          .isEqualTo("[]");
      Stored.assertConsistent(DB, "P");
      assertThat(DB.number("MATCH (p:P {bandPosition: 0}) RETURN p.i"))
          .isEqualTo(order.equals("i") ? 0 : 29);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x:P) REQUIRE x.bandRun",
        "(x:P) REQUIRE x.bandPosition",
        "()-[x:K]-() REQUIRE x.band"
      })
  void aConstraintThatTheResultWouldBreakIsNamedBeforeAnyWrite(String constraint) {
    loadChain(30);
    DB.run("CALL bands.discover(COLLECT { MATCH (p:P {i: 0}) RETURN p }, 'K', 1)");
    DB.run("CREATE CONSTRAINT mine FOR " + constraint + " IS UNIQUE");
    assertRefused(
        "CALL bands.discover(COLLECT { MATCH (p:P WHERE p.i > 0) RETURN p }, 'K', 2, {batchSize:"
            + " 1})",
        "The constraint 'mine'",
        "Nothing was changed");
  }
}
