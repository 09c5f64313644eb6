package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.Stored;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The corrected model and the communities, through Cypher. */
class CommunityCallsTest extends OnNeo4j {
  /** Three cliques of five. A bridge is tied to three nodes of the first and two of the second. */
  private static void loadCliques() {
    DB.run("UNWIND range(0, 16) AS i CREATE (:P {i: i})");
    DB.run(
        "MATCH (a:P), (b:P) WHERE a.i < b.i AND ((b.i < 15 AND a.i / 5 = b.i / 5) OR (b.i = 15 AND"
            + " a.i IN [0, 1, 2, 5, 6]) OR [a.i, b.i] = [9, 10]) CREATE (a)-[:K {w: 0.5}]->(b)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "model: 'DEGREECORRECTED', relationshipWeightProperty: 'w'",
        "writeRelationships: false, writeProperty: 'other'"
      })
  void cliquesAreCommunitiesAndTheBridgeIsTiedToBoth(String keys) {
    loadCliques();
    Map<String, Object> configuration =
        DB.row("CALL bands.discover('P', 'K', 3, {" + keys + "}) YIELD configuration");
    DB.run("MATCH (a:P {i: 0}) CREATE (a)-[:K]->(:P {i: 99})");
    List<Map<String, Object>> rows =
        DB.run(
            "CALL bands.communities('P', 'K', $configuration) YIELD node, position, communityId,"
                + " share, otherCommunities RETURN node.i AS i, position, communityId, share,"
                + " otherCommunities",
            configuration);
    Map<Object, Map<String, Object>> byNode =
        rows.stream().collect(Collectors.toMap(row -> row.get("i"), row -> row));
    assertThat(rows)
        .extracting(row -> row.get("position"))
        .isEqualTo(LongStream.range(0, 17).boxed().toList());
    assertThat(rows.stream().map(row -> row.get("communityId")).distinct())
        .containsExactly(0L, 1L, 2L, null);
    for (long i = 0; i < 15; i++) {
      assertThat(byNode.get(i))
          .containsEntry("communityId", byNode.get(i / 5 * 5).get("communityId"))
          .containsEntry("otherCommunities", List.of());
    }
    assertThat(byNode.get(15L))
        .containsEntry("communityId", byNode.get(0L).get("communityId"))
        .containsEntry("share", 0.6)
        .containsEntry("otherCommunities", List.of(byNode.get(5L).get("communityId")));
    assertThat(byNode.get(16L)).containsEntry("share", null);
  }

  @Test
  void theKeysSteerTheCut() {
    loadLesMiserables();
    DB.run("CALL bands.discover('Person', 'KNOWS', 4, {model: 'degreeCorrected'})");
    String count =
        "CALL bands.communities('Person', 'KNOWS', {%s}) YIELD communityId, otherCommunities RETURN"
            + " %s";
    assertThat(DB.number(count.formatted("resolution: 3", "max(communityId)")))
        .isGreaterThan(DB.number(count.formatted("", "max(communityId)")));
    assertThat(DB.number(count.formatted("minShare: 0.05", "sum(size(otherCommunities))")))
        .isGreaterThan(DB.number(count.formatted("", "sum(size(otherCommunities))")));
    assertRefused(
        "CALL bands.communities('Person', 'KNOWS', {minShare: 2})", "a number from 0 to 1");
  }

  @Test
  void theCorrectedModelIsEchoedAndItsLiftFalls() {
    loadLesMiserables();
    String arguments =
        "('Person', 'KNOWS', 4, {model: 'degreeCorrected', relationshipWeightProperty: 'weight'})";
    Map<String, Object> row =
        DB.row(
            "CALL bands.discover"
                + arguments
                + " YIELD configuration, bands RETURN configuration.model AS model, [b IN bands |"
                + " -b.lift] AS lifts");
    assertThat(row).containsEntry("model", "degreeCorrected");
    assertThat(((List<?>) row.get("lifts")).stream().mapToDouble(lift -> (double) lift).toArray())
        .hasSize(4)
        .isSorted();
    Stored.assertConsistent(DB, "Person");
    assertThat(DB.run("CALL bands.profile" + arguments + " YIELD best WHERE best RETURN best"))
        .hasSize(1);
    assertThat((long) DB.row("CALL bands.discover.estimate" + arguments).get("computeBytes"))
        .isPositive();
    DB.run("MATCH ()-[r]->() WITH r LIMIT 1 SET r.weight = -1");
    assertRefused("CALL bands.discover" + arguments, "is -1.0, but model 'degreeCorrected'");
    assertThat(
            DB.value(
                "CALL bands.discover.stats('Person', 'KNOWS', 1, {relationshipWeightProperty:"
                    + " 'weight'}) YIELD bands RETURN bands[0].lift IS NULL"))
        .isEqualTo(true);
  }

  @Test
  void twoKindsOfNodeAreRefusedWithWhatToRunInstead() {
    loadDavis();
    assertRefused(
        "CALL bands.corners('Woman', 'ATTENDED', 'Event', {model: 'degreeCorrected'})",
        "not for bands.corners");
    DB.run("CALL bands.corners('Woman', 'ATTENDED', 'Event', 2)");
    assertRefused("CALL bands.communities('*', '*')", "Run bands.discover on both labels");
  }
}
