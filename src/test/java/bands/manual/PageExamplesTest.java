package bands.manual;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.tools.support.Statement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.neo4j.graphdb.Result;

/** Runs each page's Cypher from top to bottom on the demo's graph, as a reader would. */
class PageExamplesTest extends OnNeo4j {
  @BeforeEach
  void loadAsTheDemoDoes() throws IOException {
    for (String example : List.of("01-load-csv.cypher", "02-discover.cypher")) {
      run(Files.readString(Path.of("cypher-examples", example)));
    }
  }

  /**
   * Runs a script, and gives the output of its last statement as the manual prints it. A statement
   * that returns columns must give rows.
   */
  static List<List<String>> run(String script) {
    List<List<String>> output = List.of();
    for (Statement statement : Statement.split(script)) {
      output =
          DB.database()
              .executeTransactionally(statement.text(), Map.of(), PageExamplesTest::asTable);
      if (!output.get(0).isEmpty()) {
        assertThat(output).as(statement.text()).hasSizeGreaterThan(1);
      }
    }
    return output;
  }

  private static List<List<String>> asTable(Result result) {
    List<String> columns = result.columns();
    List<List<String>> table = new ArrayList<>(List.of(columns));
    result.forEachRemaining(
        row -> table.add(columns.stream().map(column -> asCell(row.get(column))).toList()));
    return table;
  }

  private static String asCell(Object value) {
    return value instanceof List<?> list
        ? list.stream().map(PageExamplesTest::asCell).collect(Collectors.joining(", "))
        : String.valueOf(value);
  }

  static List<Page> pagesWithCypher() throws IOException {
    return Page.all().stream().filter(page -> page.text().contains("```cypher")).toList();
  }

  @ParameterizedTest
  @MethodSource("pagesWithCypher")
  void eachBlockRunsAndGivesTheTableBelowIt(Page page) {
    assertThat(page.examples()).hasSize(page.text().split("```cypher").length - 1);
    for (Page.Example example : page.examples()) {
      List<List<String>> output = run(example.script());
      if (!example.output().isEmpty()) {
        assertThat(example.output()).as(example.script()).isEqualTo(output);
      }
    }
  }

  @Test
  void thePictureIsTheOneThatItsExampleDraws() throws IOException {
    Page.Example example = Page.read(Path.of("docs", "pictures.md")).examples().get(0);
    assertThat(Files.readString(Path.of("docs", "les-miserables.svg")))
        .isEqualToNormalizingWhitespace(run(example.script()).get(1).get(0));
  }
}
