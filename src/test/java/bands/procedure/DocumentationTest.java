package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.neo4j.config.Keys;
import bands.testing.OnNeo4j;
import bands.tools.demo.ScriptRunner;
import bands.tools.support.Statement;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every example, and every Cypher block of the manual, on the examples' graph. */
class DocumentationTest extends OnNeo4j {
  private static final Path EXAMPLES = Path.of("cypher-examples");
  private static final Pattern BLOCK = Pattern.compile("```cypher\n(.*?)```", Pattern.DOTALL);

  @TempDir private Path folder;

  private static List<Path> files(Path directory, String ending) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  static List<Path> examples() throws IOException {
    return files(EXAMPLES, ".cypher");
  }

  static Stream<Path> pages() throws IOException {
    return Stream.concat(
        Stream.of(Path.of("README.md"), EXAMPLES.resolve("README.md")),
        files(Path.of("docs"), ".md").stream());
  }

  /** A statement that returns columns must give rows. */
  private static void run(String script) {
    for (Statement statement : Statement.split(script)) {
      boolean answered =
          DB.database()
              .executeTransactionally(
                  statement.text(),
                  Map.of(),
                  result -> result.stream().count() > 0 || result.columns().isEmpty());
      assertThat(answered).as(statement.text()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void eachExampleRuns(Path example) throws IOException {
    for (Path file : ScriptRunner.withPrerequisites(example)) {
      run(Files.readString(file));
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachPagesCypherRunsAndItsLinksLeadSomewhere(Path page) throws IOException {
    String text = Files.readString(page);
    loadDavis();
    run(Files.readString(examples().get(0)) + Files.readString(examples().get(1)));
    run(
        BLOCK
            .matcher(text)
            .results()
            .map(block -> block.group(1) + ";\n")
            .collect(Collectors.joining()));
    Pattern.compile("]\\(([^)#:]+)[)#]")
        .matcher(text)
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @Test
  void theReferenceNamesEveryProcedureColumnAndKey() throws IOException {
    String reference =
        Files.readString(Path.of("docs", "reference.md"))
            + Files.readString(Path.of("docs", "readers.md"))
            + Files.readString(Path.of("docs", "communities.md"))
            + Files.readString(Path.of("docs", "rings.md"));
    List<Map<String, Object>> procedures =
        DB.run(
            "SHOW PROCEDURES YIELD name, description, returnDescription WHERE name STARTS WITH"
                + " 'bands.' RETURN name, description, [c IN returnDescription | c.name] AS"
                + " columns");
    assertThat(procedures).hasSize(22);
    for (Map<String, Object> procedure : procedures) {
      assertThat((String) procedure.get("description")).hasSizeGreaterThan(40);
      assertThat(reference).contains(procedure.get("name") + "(");
      ((List<?>) procedure.get("columns"))
          .forEach(column -> assertThat(reference).contains("`" + column + "`"));
    }
    Keys.ofDiscovery(false).forEach(key -> assertThat(reference).contains("`" + key.name() + "`"));
  }

  @Test
  void theDemoPrintsTablesSavesThePictureAndStopsAtAnError() throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ScriptRunner runner =
        new ScriptRunner(
            DB.database(),
            new PrintStream(printed, true, StandardCharsets.UTF_8),
            folder.resolve("picture.svg"));
    for (Path example : examples().subList(0, 4)) {
      assertThat(runner.run(example)).isTrue();
    }
    assertThat(
            runner.run(
                Files.writeString(
                    folder.resolve("own.cypher"),
                    "RETURN 'a;b // c' AS text, '<svg/>' AS svg;\n"
                        + "/* ; */\n"
                        + "WITH 1 AS x\n"
                        + "RETURN nonsense; RETURN 'never'")))
        .isFalse();
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .contains(
            "Created 77 nodes and 254 relationships",
            "Marius's rings",
            "Enjolras",
            "a;b // c",
            "nonsense",
            "The statement at line 3 of",
            "(line 4 of the file, column 8)")
        .doesNotContain("never", "Needs");
    assertThat(folder.resolve("picture-2.svg")).hasContent("<svg/>");
    assertThat(folder.resolve("picture.svg")).content().startsWith("<svg ");
  }

  @Test
  void theFraudExampleHasJustTheRestOfTheGangInRingZero() throws IOException {
    List<Map<String, Object>> rows = List.of();
    for (Statement statement :
        Statement.split(Files.readString(EXAMPLES.resolve("30-rest-of-a-fraud-ring.cypher")))) {
      rows = DB.run(statement.text());
    }
    assertThat(
            rows.stream().filter(row -> row.get("ring").equals(0L)).map(row -> row.get("account")))
        .containsExactlyInAnyOrder("gang 3", "gang 4", "gang 5", "gang 6", "gang 7", "gang 8");
  }

  @Test
  void aUsersFileAmongTheExamplesRunsAlone() throws IOException {
    for (Path example : examples().subList(0, 3)) {
      Files.copy(example, folder.resolve(example.getFileName()));
    }
    Path own = Files.writeString(folder.resolve("99-mine.cypher"), "RETURN 1");
    assertThat(ScriptRunner.withPrerequisites(own)).containsExactly(own);
    assertThat(ScriptRunner.withPrerequisites(folder.resolve("03-rings.cypher"))).hasSize(3);
  }

  /** Runs the CSV example on other rows, in the place of its file. */
  private static void load(List<List<String>> rows) throws IOException {
    for (Statement statement : Statement.split(Files.readString(examples().get(0)))) {
      DB.run(
          statement
              .text()
              .replaceFirst(
                  "LOAD CSV .* AS row",
                  "UNWIND [r IN \\$rows | {source: r[0], target: r[1], weight: r[2]}] AS row")
              .replace("linenumber()", "2"),
          Map.of("rows", rows));
    }
  }

  @Test
  void theCsvExampleAddsUpNumbersThroughAnIndexAndStopsAtOtherText() throws IOException {
    for (int time = 0; time < 2; time++) {
      load(
          List.of(
              List.of("Ann", "Bob", "5"),
              List.of("Bob", "Cy", "1.5"),
              List.of("Ann", "Bob", " 2"),
              List.of("Cy", "Di")));
      assertThat(
              DB.value("MATCH (a)-[r]->() WHERE r.weight > 5 RETURN collect([a.name, r.weight])"))
          .isEqualTo(List.of(List.of("Ann", 7.0)));
    }
    assertThat(DB.run("SHOW RANGE INDEXES YIELD properties WHERE properties = ['name']"))
        .hasSize(1);
    assertThatThrownBy(() -> load(List.of(List.of("Ann", "Eve", "1,5"))))
        .hasMessageContaining("the weight 1,5 is no number");
    assertThat(DB.number("MATCH (p:Person) RETURN count(p)")).isEqualTo(4);
  }
}
