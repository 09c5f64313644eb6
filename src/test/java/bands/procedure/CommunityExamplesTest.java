package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.testing.ReferenceData;
import bands.testing.Slow;
import bands.tools.support.Sample;
import bands.tools.support.Statement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The examples that keep communities as nodes, and that look for the densest ones. */
class CommunityExamplesTest extends OnNeo4j {
  private static List<String> statements(String example) throws IOException {
    return Statement.split(Files.readString(Path.of("cypher-examples", example))).stream()
        .map(Statement::text)
        .toList();
  }

  private static CommunityJob nightlyJob() throws IOException {
    List<String> statements = statements("32-community-nodes.cypher");
    DB.run(statements.get(0));
    return new CommunityJob(DB, statements.get(1));
  }

  /** Each night some people and ties go, and others come. The last night has no change. */
  private static void runTenNights(Sample sample, int percentEachNight) throws IOException {
    sample.load(DB, "Later", "KNOWS");
    String arrive = "MATCH (p:Later) WHERE p.day <= $night REMOVE p:Later SET p:Person";
    DB.run(
        "MATCH (p:Later) WITH collect(p) AS ps UNWIND range(0, size(ps) - 1) AS i WITH ps[i] AS"
            + " p, i SET p.i = i, p.day = i % 100 / $percent - 100 / $percent + 11",
        Map.of("percent", percentEachNight));
    CommunityJob job = nightlyJob();
    DB.run(arrive, Map.of("night", 0));
    assertThat(job.runAndCheck()).isPositive();
    int marked = 0;
    for (int night = 1; night <= 10; night++) {
      Map<String, Object> tonight = Map.of("night", night);
      DB.run(arrive, tonight);
      DB.run("MATCH (p:Person) WHERE p.i % 199 = $night DETACH DELETE p", tonight);
      DB.run("MATCH (a:Person)-[r:KNOWS]->(b) WHERE (a.i + b.i) % 197 = $night DELETE r", tonight);
      // The community with the highest id goes too, since that id is the one at risk.
      DB.run(
          "MATCH (c:Community) WHERE c.size < 10 WITH max(c.id) AS id MATCH (p:Person) WHERE id IN"
              + " p.communities DETACH DELETE p");
      marked += job.runAndCheck();
      DB.run(
          "CREATE (:Person {name: 'a' + $night})-[:KNOWS]->(:Person {name: 'b' + $night})",
          tonight);
    }
    assertThat(marked).isPositive();
    assertThat(DB.number("MATCH (c:RetiredCommunity) RETURN count(c)")).isPositive();
    job.runAndCheck();
    assertThat(job.runAndCheck()).isZero();
  }

  @Test
  void theNightlyJobFollowsASmallGraphThatDoubles() throws IOException {
    runTenNights(Sample.read(Path.of("cypher-examples", "lesmis.csv"), 1), 5);
  }

  @Test
  @Slow
  void theNightlyJobFollowsACollaborationNetwork() throws IOException {
    runTenNights(ReferenceData.sample("ca-GrQc"), 1);
  }

  @Test
  @Slow
  void theNightlyJobFollowsALargerCollaborationNetwork() throws IOException {
    runTenNights(ReferenceData.sample("ca-CondMat"), 1);
  }

  @Test
  void aCommunityKeepsItsNodeWhenAFinerLevelMakesItARepeat() throws IOException {
    CommunityJob job = nightlyJob();
    DB.run("CREATE (:Person {name: 'Ann'})-[:KNOWS]->(:Person {name: 'Bob'})");
    job.runAndCheck();
    DB.run("MATCH (c:Community) SET c.text = 'Ann and Bob'");
    loadLesMiserables();
    job.runAndCheck();
    assertThat(
            DB.value(
                "MATCH (c:Community {text: 'Ann and Bob'}), (p {name: 'Ann'}) RETURN c.id > 0 AND"
                    + " c.id = p.communities[0] AND 0 IN p.communities"))
        .isEqualTo(true);
  }

  private static Set<Object> accountsIn(List<Map<String, Object>> rows) {
    return rows.stream()
        .<Object>flatMap(row -> ((List<?>) row.get("accounts")).stream())
        .collect(Collectors.toSet());
  }

  @Test
  void theDensestCommunityOfTheExampleIsTheGang() throws IOException {
    List<Map<String, Object>> rows = List.of();
    for (String statement : statements("33-densest-communities.cypher")) {
      rows = DB.run(statement);
    }
    assertThat(accountsIn(rows))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.rangeClosed(1, 9).mapToObj(i -> "gang " + i).toList());
  }

  @Test
  void theDensestCommunitiesHoldThePlantedFraudRings() throws IOException {
    ReferenceData.sample("circles/fraud").load(DB, "Device", "USES");
    DB.run(
        "MATCH (n:Device) WHERE n.name STARTS WITH 'a' REMOVE n:Device SET n:Account, n.id ="
            + " n.name");
    Set<Object> found = accountsIn(DB.run(statements("33-densest-communities.cypher").get(2)));
    List<String> planted =
        ReferenceData.rows("circles/fraud-groups.csv").stream().map(row -> row.get(0)).toList();
    long hits = planted.stream().filter(found::contains).count();
    System.out.println(hits + " of " + planted.size() + " planted accounts, among " + found.size());
    assertThat(found).hasSizeLessThanOrEqualTo(150);
    assertThat((double) hits).isGreaterThanOrEqualTo(0.9 * planted.size());
  }
}
