package bands.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;

import bands.graph.Permutations;
import bands.testing.OnNeo4j;
import bands.testing.ReferenceData;
import bands.tools.edges.EdgeFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdgeRunTest extends OnNeo4j {
  @TempDir private Path folder;

  private String run(byte[] file, Long k) throws IOException {
    return run(EdgeFile.read(file, Map.of()), k, false);
  }

  private String run(EdgeFile file, Long k, boolean corners) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    new EdgeRun(DB, new PrintStream(printed, true, StandardCharsets.UTF_8), file, corners)
        .run(k, Map.of("writeRelationships", false), folder.resolve("out"));
    return printed.toString(StandardCharsets.UTF_8);
  }

  @Test
  void aFileGivesItsBandsItsCommunitiesAndThreeFiles() throws IOException {
    assertThat(run(Files.readAllBytes(Path.of("cypher-examples/lesmis.csv")), 3L))
        .contains(
            "77 nodes and 254 relationships", "poisson", "The largest communities", "Valjean");
    assertThat(Files.readAllLines(folder.resolve("out/nodes.csv")))
        .hasSize(78)
        .last()
        .asString()
        .matches("\\w+,76(,\\d+){2,}");
    List<Map<String, Object>> expected =
        DB.run(
            "CALL bands.hierarchy('Node') YIELD node, position, communityId, communityIds RETURN"
                + " reduce(line = node.name + ',' + position + ',' + communityId, id IN"
                + " communityIds | line + ',' + id) AS line");
    assertThat(Files.readAllLines(folder.resolve("out/nodes.csv")).subList(1, 78))
        .isEqualTo(expected.stream().map(row -> row.get("line")).toList());
    assertThat(folder.resolve("out/nodes.csv"))
        .content()
        .startsWith("name,position,community,level0,level1");
    assertThat(folder.resolve("out/table.csv")).doesNotExist();
    assertThat(Files.readAllLines(folder.resolve("out/relationships.csv")))
        .hasSize(255)
        .startsWith("source,target,weight,band")
        .last()
        .asString()
        .matches("\\w+,\\w+,\\d+,[012]");
    assertThat(folder.resolve("out/bands.svg")).content().contains("Band 2", ">Valjean<");
  }

  @Test
  void namesStayTextInASpreadsheetAndOnTheTerminal() throws IOException {
    assertThat(
            run(
                "from,to,weight\n=1+1,+x,2\n+x,-y,-1\n-y,@é,3\n@é,a;=b\u001b[2J,1\n"
                    .getBytes(StandardCharsets.UTF_8),
                null))
        .contains("from the positive weights")
        .doesNotContain("\u001b");
    assertThat(Files.readString(folder.resolve("out/nodes.csv")))
        .startsWith("\uFEFF")
        .contains("\n'=1+1,", "\n'+x,", "\n'-y,", "\n'@é,", "\n\"a;=b");
    assertThat(Files.readString(folder.resolve("out/relationships.csv"))).contains("'+x,'-y,-1,");
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve("out").resolve(name));
  }

  private static EdgeFile file(String text) {
    return EdgeFile.read(text.getBytes(StandardCharsets.UTF_8), Map.of());
  }

  /** Six sites by six types, whose cells halve with each step from the diagonal. */
  private static String timeline(List<Integer> rows, List<Integer> columns) {
    StringBuilder text = new StringBuilder("site");
    columns.forEach(column -> text.append(",t").append(column));
    for (int row : rows) {
      text.append("\ns").append(row);
      columns.forEach(
          column -> text.append(',').append(Math.round(100 / Math.pow(2, Math.abs(row - column)))));
    }
    return text.toString();
  }

  @Test
  void aTableIsWrittenBackInItsTrueOrder() throws IOException {
    String printed =
        run(file(timeline(List.of(3, 0, 5, 1, 4, 2), List.of(1, 4, 0, 2, 5, 3))), null, false);
    assertThat(printed).contains("degreeCorrected").doesNotContain("Chose one band");
    List<Integer> rising = List.of(0, 1, 2, 3, 4, 5);
    List<Integer> falling = List.of(5, 4, 3, 2, 1, 0);
    assertThat(String.join("\n", lines("table.csv")))
        .isIn(timeline(rising, rising), timeline(falling, falling));
  }

  @Test
  void cornersPutTheCoreFirstAndKeepEmptyRowsAndNamesAsText() throws IOException {
    run(file("@,=c,a,b\nnone,0,0,0\nrare,0,1,0\n+all,1,1,1\nsome,0,1,1"), 2L, true);
    assertThat(lines("table.csv"))
        .containsExactly("'@,a,b,'=c", "'+all,1,1,1", "some,1,1,0", "rare,1,0,0", "none,0,0,0");
    assertThat(lines("nodes.csv").get(1)).matches("'\\+all,0,\\d+,row.*");
    assertThat(lines("nodes.csv").get(5)).matches("a,0,\\d+,column.*");
    assertThat(lines("relationships.csv")).contains("'+all,a,0");
  }

  @Test
  void twoKindsWithTheSameIdsStayApartUnderTheirColumnsNames() throws IOException {
    String text = "user,=film' `x`,rating\n1,1,5\n1,2,-3\n3,2,4";
    run(EdgeFile.read(text.getBytes(StandardCharsets.UTF_8), Map.of("kinds", "2")), null, false);
    assertThat(lines("nodes.csv").get(0)).startsWith("name,position,community,kind,level0");
    assertThat(
            lines("nodes.csv").stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(fields -> fields[0] + " " + fields[3]))
        .containsExactlyInAnyOrder("1 user", "3 user", "1 '=film' `x`", "2 '=film' `x`");
    assertThat(folder.resolve("out/table.csv")).doesNotExist();
  }

  @Test
  void theZuniSitesComeInTheOrderOfCorrespondenceAnalysis() throws IOException {
    EdgeFile file = EdgeFile.read(ReferenceData.file("files/zuni.csv"), Map.of());
    assertThat(run(file, null, false)).doesNotContain("Chose one band");
    double[][] table =
        lines("table.csv").stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(","))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new);
    int[] ranks = Permutations.inverse(Permutations.sortedBy(firstAxis(table)));
    double squares =
        IntStream.range(0, ranks.length).mapToDouble(row -> Math.pow(ranks[row] - row, 2)).sum();
    double spearman = 1 - 6 * squares / (Math.pow(ranks.length, 3) - ranks.length);

    assertThat(Math.abs(spearman)).isGreaterThanOrEqualTo(0.98);
  }

  /** The rows' scores by reciprocal averaging. */
  private static double[] firstAxis(double[][] table) {
    double[] scores = new Random(1).doubles(table.length).toArray();
    double[] totals = Arrays.stream(table).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    for (int round = 0; round < 300; round++) {
      double[] columns = new double[table[0].length];
      Arrays.setAll(columns, column -> mean(table.length, row -> table[row][column], scores));
      Arrays.setAll(scores, row -> mean(columns.length, column -> table[row][column], columns));
      double centre = mean(table.length, row -> totals[row], scores);
      double first = Math.abs(scores[0] - centre);
      Arrays.setAll(scores, row -> (scores[row] - centre) / first);
    }
    return scores;
  }

  private static double mean(int count, IntToDoubleFunction weight, double[] values) {
    return IntStream.range(0, count).mapToDouble(i -> weight.applyAsDouble(i) * values[i]).sum()
        / IntStream.range(0, count).mapToDouble(weight).sum();
  }
}
