package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import bands.testing.OnNeo4j;
import bands.testing.ReferenceData;
import bands.testing.Stored;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known scores, through Cypher. */
class ReferenceCallsTest extends OnNeo4j {
  private static final String PAPER = "order: 'fiedler', refinement: 'none'";

  private static void loadSites() {
    DB.run(
        "UNWIND $rows AS row MERGE (s:Site {name: row[0]}) MERGE (g:Genus {name: row[1]}) CREATE"
            + " (s)-[:HAS]->(g)",
        Map.of("rows", ReferenceData.rows("paleo-sites.csv")));
  }

  @ParameterizedTest
  @CsvSource({"fb107, -61723", "fb1912, -43212"})
  void bothBorderMethodsMeetThePaper(String name, double paper) {
    ReferenceData.sample(name).load(DB, "Person", "KNOWS");
    double exact = score("bands.discover('Person', 'KNOWS', 4, {" + PAPER + "})");
    assertThat(exact)
        .isCloseTo(paper, withinPercentage(0.1))
        .isCloseTo(Stored.score(DB, "Person"), within(1e-6));
    assertThat(
            score(
                "bands.discover.stats('Person', 'KNOWS', 4, {"
                    + PAPER
                    + ", borders: 'heuristic'})"))
        .isBetween(exact * 1.001, exact);
  }

  @Test
  void paleoAsPairsScoresAsTheStoredGraph() {
    ReferenceData.sample("paleo").load(DB, "Stored", "WITH");
    loadSites();
    double pairs =
        DB.number(
            "MATCH (a:Genus)<--(:Site)-->(b:Genus) WHERE a.name < b.name WITH a, b, count(*) AS"
                + " sites WITH collect({source: a, target: b, weight: sites}) AS pairs CALL"
                + " bands.discover.stats('Genus', pairs, 3, {"
                + PAPER
                + "}) YIELD score RETURN score");
    assertThat(pairs)
        .isCloseTo(
            score(
                "bands.discover.stats('Stored', 'WITH', 3, {relationshipWeightProperty: 'weight', "
                    + PAPER
                    + "})"),
            within(1e-6))
        .isCloseTo(8645, within(0.5));
  }

  @Test
  void theGridHasTheScoresOfIsotonicRegression() {
    List<List<String>> rows = ReferenceData.rows("grid-60x45.csv");
    DB.run(
        "FOREACH (i IN range(0, 59) | CREATE (:Row {at: i})) FOREACH (i IN range(0, 44) | CREATE"
            + " (:Column {at: i}))");
    DB.run(
        "UNWIND $rows AS row MATCH (r:Row {at: toInteger(row[0])}), (c:Column {at:"
            + " toInteger(row[1])}) CREATE (r)-[:CELL {w: row[2]}]->(c)",
        Map.of("rows", rows));
    String call =
        "bands.corners.stats('Row', 'CELL', 'Column', %d, {orderProperty: 'at',"
            + " relationshipWeightProperty: 'w', model: '%s'})";
    assertThat(score(call.formatted(2, "poisson"))).isCloseTo(-1028.769471, within(1e-6));
    assertThat(score(call.formatted(4, "poisson"))).isCloseTo(-733.998189, within(1e-6));
    Map<String, Object> all = DB.row("CALL " + call.formatted(100, "gaussian"));
    assertThat(all).containsEntry("bandCount", 85L);
    assertThat((double) all.get("score")).isCloseTo(-1411.180187, within(1e-6));
  }

  @Test
  void listenersWhoShareALabelWithTheArtistsGetGoodSuggestionsFromEitherForm() {
    List<List<String>> rows = new ArrayList<>(ReferenceData.rows("lastfm.csv"));
    Collections.shuffle(rows, new Random(1));
    Set<List<String>> hidden = Set.copyOf(rows.subList(0, rows.size() / 10));
    DB.run("CREATE INDEX FOR (n:Entity) ON (n.name)");
    DB.run("CALL db.awaitIndexes()");
    DB.run(
        "UNWIND $rows AS row MERGE (u:Entity {name: row[0]}) MERGE (a:Entity {name: row[1]}) SET"
            + " a:Artist CREATE (u)-[:HEARD]->(a)",
        Map.of("rows", rows.subList(hidden.size(), rows.size())));
    DB.run("CALL bands.discover('Entity', 'HEARD', 4, {writeRelationships: false})");
    String query =
        "CALL bands.suggest('Entity', {targetNodes: 'Artist', sourceNodes: %s}) YIELD node,"
            + " candidate, rank, score WHERE NOT node:Artist RETURN [node.name, candidate.name] AS"
            + " pair, score ORDER BY node.name, rank";
    List<Map<String, Object>> all = DB.run(query.formatted("null"));
    assertThat(DB.run(query.formatted("COLLECT { MATCH (n:!Artist) RETURN n }"))).isEqualTo(all);
    long found = all.stream().filter(row -> hidden.contains(row.get("pair"))).count();
    System.out.println("lastfm, one label: recall " + (double) found / hidden.size());
    assertThat((double) found / hidden.size()).isGreaterThan(0.185);
  }

  @Test
  void cornersOfPaleoBeatTheOrderByDegree() {
    loadSites();
    DB.run("MATCH (n) SET n.fewest = -COUNT { (n)--() }");
    double byDegree =
        score("bands.corners.stats('Site', 'HAS', 'Genus', 4, {orderProperty: 'fewest'})");
    double standard = score("bands.corners.stats('Site', 'HAS', 'Genus', 4)");
    System.out.printf(
        Locale.ROOT, "paleo-sites, corners: by degree %.0f, default %.0f%n", byDegree, standard);
    assertThat(standard).isGreaterThanOrEqualTo(byDegree);
  }
}
