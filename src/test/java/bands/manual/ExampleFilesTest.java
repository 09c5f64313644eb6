package bands.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the files in cypher-examples. */
class ExampleFilesTest extends OnNeo4j {
  private static final Path EXAMPLES = Path.of("cypher-examples");

  @TempDir private Path folder;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.filter(file -> file.toString().endsWith(".cypher")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void eachExampleRuns(Path example) throws IOException {
    for (Path file : ScriptRunner.withPrerequisites(example)) {
      PageExamplesTest.run(Files.readString(file));
    }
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
