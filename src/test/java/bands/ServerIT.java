package bands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import bands.testing.Chores;
import bands.testing.ReferenceData;
import bands.testing.Servers;
import bands.testing.Slow;
import bands.testing.Stored;
import bands.testing.Thorough;
import bands.testing.Unpromised;
import bands.tools.demo.ScriptRunner;
import bands.tools.support.AdminTool;
import bands.tools.support.Cypher;
import bands.tools.support.Samples;
import bands.tools.support.Server;
import bands.tools.support.Statement;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neo4j.driver.AccessMode;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;

/** The packaged jar in real servers, through the official driver, with authentication on. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ServerIT {

  @TempDir private static Path home;
  private static Server server;

  @BeforeAll
  static void start() throws Exception {
    server = Servers.start(home.resolve("long-term"), Server.LONG_TERM);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void theJarHoldsOnlyThePluginAndItsRelocatedLibraries() throws IOException {
    try (JarFile jar = new JarFile("target/bands.jar")) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.startsWith("bands/") && !name.startsWith("bands/tools/"))
          .anyMatch(name -> name.startsWith("bands/shaded/ejml/"))
          .noneMatch(name -> name.contains("AVLTree"));
      assertThat(jar.getInputStream(jar.getEntry("META-INF/licenses/NOTICE.txt")))
          .asString(StandardCharsets.UTF_8)
          .contains("fastutil", "EJML");
      assertThat(jar.getEntry("META-INF/licenses/Apache-2.0.txt")).isNotNull();
    }
  }

  @Test
  void everythingWorksOnTheLongTermVersion() throws Exception {
    exercise(server, "");
    Chores.assertAnIndexCanBeCreatedBesideBatches(server);
  }

  @Test
  void everythingWorksOnTheLatestVersionInBothLanguages() throws Exception {
    try (Server latest = Servers.start(home.resolve("latest"), Server.LATEST)) {
      exercise(latest, "CYPHER 5 ");
      exercise(latest, "CYPHER 25 ");
      Chores.assertAnIndexCanBeCreatedBesideBatches(latest);
      Unpromised.assertAReadOnlyDatabaseIsSeen(latest);
    }
  }

  @Test
  @Slow
  void anOlderServerStartsAndTheCallsSayWhichVersionTheyNeed() throws Exception {
    try (Server older = Servers.start(home.resolve("older"), "5.20.0")) {
      assertThat(older.value("RETURN bands.version()").toString()).matches("[0-9.]+");
      assertThatThrownBy(() -> older.run("CALL bands.discover('*', '*', 2)"))
          .hasMessageContaining("needs Neo4j 5.26 or later");
    }
  }

  /** Leaves the graph of the first example, which later ones change. */
  private static void runExamples(Cypher db) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("cypher-examples"))) {
      List<Path> examples =
          files.filter(file -> file.toString().endsWith(".cypher")).sorted().toList();
      for (Path example : examples) {
        for (Path file : ScriptRunner.withPrerequisites(example)) {
          run(db, file);
        }
      }
      db.run("MATCH (p:Person) DETACH DELETE p");
      run(db, examples.get(0));
    }
  }

  private static void run(Cypher db, Path file) throws IOException {
    Statement.split(Files.readString(file)).forEach(statement -> db.run(statement.text()));
  }

  private static void assertOnlyCommunitiesIsDeprecated(Server target, String language) {
    assertThat(
            target.value(
                language
                    + "SHOW PROCEDURES YIELD name, isDeprecated, deprecatedBy WHERE name STARTS"
                    + " WITH 'bands.' AND isDeprecated RETURN [name, deprecatedBy]"))
        .isEqualTo(List.of("bands.communities", "bands.hierarchy"));
  }

  private static void exercise(Server target, String language) throws IOException {
    assertThat(target.log()).doesNotContain("Failed to load", "bands.shaded");
    Cypher db = (query, parameters) -> target.run(language + query, parameters);
    Stored.assertClausesRunToTheirEnd(db);
    runExamples(db);
    double score =
        db.number(
            "CALL bands.discover('Person', 'KNOWS', 4, {batchSize: 50}) YIELD score RETURN score");
    assertThat(Stored.score(db, "Person")).isCloseTo(score, within(1e-8));
    assertAFinishedWriteHoldsUpNoReader(target, db);
    Unpromised.assertTheStatusLineWorks(target);
    Unpromised.assertYieldedColumnsAreKnown(db);
    assertOnlyCommunitiesIsDeprecated(target, language);
    Unpromised.assertTheEndOfATransactionIsSeen(target);
    try (Session reader =
        target
            .driver()
            .session(SessionConfig.builder().withDefaultAccessMode(AccessMode.READ).build())) {
      assertThat(
              reader
                  .run(language + "CALL bands.discover.stats('Person', 'KNOWS', 4)")
                  .single()
                  .get("score")
                  .asDouble())
          .isEqualTo(score);
      assertThat(reader.run(language + "CALL bands.discover.stream('Person', 'KNOWS', 4)").list())
          .hasSize(77);
      assertThat(
              reader
                  .run(language + "CALL bands.discover.relationships('Person', 'KNOWS', 4)")
                  .list())
          .hasSize(254);
      assertThatThrownBy(
              () ->
                  reader
                      .run(language + "CALL bands.clear('Person', 'KNOWS', {batchSize: 5})")
                      .consume())
          .hasMessageContaining("read");
    }
    assertThatThrownBy(
            () ->
                db.run(
                    "MATCH (n:Person {name: 'Marius'}) SET n.age = 20 WITH n CALL"
                        + " bands.discover('Person', 'KNOWS', 3, {batchSize: 50}) YIELD score"
                        + " RETURN score"))
        .hasMessageContaining("Cannot write in batches");
    assertThatThrownBy(
            () ->
                db.run(
                    "UNWIND range(1, 5000) AS i CREATE (n) WITH collect(n) AS wide CALL"
                        + " bands.discover.stats(wide, [{source: wide[0], target: wide[1], weight:"
                        + " -1}], 2) YIELD score RETURN score"))
        .hasMessageContainingAll("This call needs", "Raise dbms.memory.transaction.total.max");
    CompletableFuture<?> endless =
        CompletableFuture.runAsync(
            () -> db.run("CALL bands.discover('Person', 'KNOWS', 4, {refinementRounds: 1000000})"));
    db.run(
        "TERMINATE TRANSACTION $id",
        Map.of("id", Stored.awaitStatus(db, "refinement [0-9]+%", endless)));
    assertThatThrownBy(endless::get).hasMessageContaining("terminated");
    assertThat(db.number("MATCH (a:Person)-[:KNOWS]->(b) RETURN min(bands.affinity(a, b))"))
        .isPositive();
    assertThat(db.value("RETURN bands.version()").toString()).matches("[0-9.]+");
  }

  private static void assertAFinishedWriteHoldsUpNoReader(Server target, Cypher db) {
    db.run("CALL bands.discover('Person', 'KNOWS', 2, {writeProperty: 'part'})");
    try (Session session = target.driver().session();
        org.neo4j.driver.Transaction other = session.beginTransaction()) {
      other.run("MATCH (p:Person) SET p.note = 'x'").consume();
      assertThat(
              CompletableFuture.runAsync(
                  () ->
                      db.run(
                          "CALL bands.matrix('Person', 'KNOWS', {writeProperty: 'part', to: 9})")))
          .succeedsWithin(Duration.ofSeconds(20));
    }
  }

  // First, since it compares the whole database.
  @Order(1)
  @Test
  @Thorough
  void aCrashDuringABatchedWriteLosesNothingAndARerunRepairsIt() throws Exception {
    Samples.banded(1_500, 1).load(server, "Crash", "CRASH");
    String call = "CALL bands.discover('Crash', 'CRASH', 4, {refinement: 'none', batchSize: %d})";
    Stored original = Stored.snapshot(server);
    server.run(call.formatted(0));
    Stored clean = Stored.snapshot(server);
    server.run("CALL bands.clear('Crash', 'CRASH')");
    CompletableFuture<?> running = CompletableFuture.runAsync(() -> server.run(call.formatted(10)));
    Stored.awaitStatus(server, "writing [1-9][0-9]%", running);
    server.kill();
    assertThatThrownBy(running::get).isInstanceOf(ExecutionException.class);
    server.restart();
    assertThat(server.number("MATCH (n:Crash) RETURN count(n.bandPosition)")).isPositive();
    assertThatThrownBy(
            () ->
                server.run(
                    "MATCH (n:Crash) CALL bands.rings(n, 'Crash') YIELD band RETURN count(*)"))
        .hasMessageContaining("incomplete result");
    server.run(call.formatted(1000));
    assertThat(Stored.snapshot(server)).isEqualTo(clean);
    server.run("CALL bands.clear('Crash', 'CRASH')");
    assertThat(Stored.snapshot(server)).isEqualTo(original);
  }

  @Test
  @Thorough
  void anUpdateThatIsKilledHalfwayAndRunAgainKeepsTheBands() throws Exception {
    Chores.prepareUpdate(server, 6_000);
    Session session = server.driver().session();
    // A lock on a node in the middle of the order holds the write there.
    session.beginTransaction().run("MATCH (n:Night {bandPosition: 3000}) SET n.lock = 1").consume();
    CompletableFuture<?> running =
        CompletableFuture.runAsync(
            () -> server.run("CALL bands.update('Night', {batchSize: 200})"));
    while (server.number("MATCH (n:Night) WHERE n.bandRun ENDS WITH '-pending' RETURN count(n)")
        < 14) {
      assertThat(running).isNotDone();
    }
    server.kill();
    assertThatThrownBy(running::get).isInstanceOf(ExecutionException.class);
    catchThrowable(session::close);
    server.restart();
    assertThat(server.value("CALL bands.list('Night') YIELD state RETURN collect(state)"))
        .isEqualTo(List.of("incomplete", "incomplete"));
    assertThat((long) server.row("CALL bands.update('Night', {batchSize: 200})").get("addedNodes"))
        .isLessThanOrEqualTo(60);
    System.out.println(
        "After a crash, an update kept " + Chores.keptShare(server) + " of the bands");
    assertThat(Chores.keptShare(server)).isGreaterThan(0.97);
  }

  @Thorough
  @Test
  void aResultSurvivesADumpAndALoad() throws Exception {
    Samples.banded(300, 1).load(server, "Dumped", "DUMPED");
    server.run("CALL bands.discover('Dumped', 'DUMPED', 3)");
    String read =
        "CALL bands.hierarchy('Dumped') YIELD node, communityIds RETURN node.name, node.bandEnd,"
            + " communityIds";
    List<Map<String, Object>> before = server.run(read);
    Path serverHome = home.resolve("long-term");
    server.stop();
    AdminTool.run(serverHome, "database", "dump", "neo4j", "--to-path=" + home);
    AdminTool.run(
        serverHome, "database", "load", "neo4j", "--from-path=" + home, "--overwrite-destination");
    server.restart();
    assertThat(server.run(read)).isEqualTo(before);
    assertThat(server.row("CALL bands.update('Dumped')"))
        .containsEntry("nodePropertiesWritten", 0L);
    server.run("MATCH (n:Dumped) DETACH DELETE n");
  }

  // Last, since the server stays read-only.
  @Order(Integer.MAX_VALUE)
  @Test
  void aReadOnlyDatabaseIsRefusedBeforeAnyWork() throws Exception {
    Unpromised.assertAReadOnlyDatabaseIsSeen(server);
  }

  @ParameterizedTest
  @CsvSource({"fb107, 1", "email-Enron, 1065"})
  void realGraphsRun(String name, long components) {
    String label = "G" + components;
    ReferenceData.sample(name).load(server, label, label);
    Map<String, Object> row =
        server.row(
            "CALL bands.discover($g, $g, 4, {order: 'fiedler', refinement: 'none'})",
            Map.of("g", label));
    System.out.println(
        name + " in a server, Fiedler order: " + row.get("computeMillis") + " ms to compute");
    assertThat(row).containsEntry("componentCount", components);
    assertThat(Stored.score(server, label))
        .isCloseTo((double) row.get("score"), withinPercentage(1e-7));
  }

  @Test
  @Slow
  void aGraphTooBigForOneTransactionIsWrittenInBatchesOnAGigabyte() throws IOException {
    ReferenceData.sample("ego-twitter").load(server, "Big", "BIG");
    assertThatThrownBy(() -> server.run("CALL bands.discover('Big', 'BIG', 4, {batchSize: 0})"))
        .hasMessageContainingAll("This call needs", "dbms.memory.transaction.total.max");
    assertThat(server.number("MATCH (n:Big) RETURN count(n.bandRun)")).isZero();
    Map<String, Object> row = server.row("CALL bands.discover('Big', 'BIG', 4)");
    assertThat(row).containsEntry("relationshipPropertiesWritten", 1_342_296L);
    assertThat(row.get("warnings").toString()).contains("in batches");

    assertThat(server.log()).containsPattern("bands.discover: \\w+ \\d+% after");
  }
}
