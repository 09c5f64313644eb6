package bands.discovery.count;

import static org.assertj.core.api.Assertions.assertThat;

import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.model.Model;
import bands.testing.ReferenceData;
import bands.tools.edges.EdgeFile;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice of k for graphs with two kinds of node. */
class TableNoiseTest {
  private static final Options CORRECTED =
      Options.defaults().withModel(Model.DEGREE_CORRECTED).withConcurrency(1);

  private static Graph table(int rows, int columns, IntBinaryOperator cell) {
    EdgeList edges = new EdgeList();
    IntStream.range(0, rows * columns)
        .forEach(
            i ->
                edges.add(
                    i / columns, rows + i % columns, cell.applyAsInt(i / columns, i % columns)));
    return edges.toGraph(Shape.oneMode(rows + columns), Aggregation.SUM, Monitor.NONE);
  }

  private static Graph halving(int unit) {
    return table(
        6, 6, (row, column) -> unit * (int) Math.round(100 / Math.pow(2, Math.abs(row - column))));
  }

  private static Graph published(String name) throws IOException {
    return EdgeFile.read(ReferenceData.file("files/" + name), Map.of()).graph().graph();
  }

  /** Deals the counts anew, so that each row and each column keeps its total. */
  private static Graph withTheSameTotals(Graph table, int rows, long seed) {
    double[] totals = table.strengths();
    int[] ends =
        IntStream.range(0, totals.length)
            .flatMap(node -> IntStream.range(0, (int) totals[node]).map(i -> node))
            .toArray();
    int half = (int) Arrays.stream(totals, 0, rows).sum();
    IntArrays.shuffle(ends, half, ends.length, new Random(seed));
    EdgeList edges = new EdgeList();
    IntStream.range(0, half).forEach(i -> edges.add(ends[i], ends[half + i], 1));
    return edges.toGraph(table.shape(), Aggregation.SUM, Monitor.NONE);
  }

  private static int chosen(Graph graph) {
    return Discovery.discover(graph, CORRECTED, Monitor.NONE).bands().size();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1_000})
  void aSmallTimelineHasBandsInAnyUnit(int unit) {
    Result result = Discovery.discover(halving(unit), CORRECTED, Monitor.NONE);
    assertThat(result.bands()).hasSizeGreaterThan(1);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void randomTablesWithItsTotalsGetOneBand() {
    assertThat(
            IntStream.range(0, 20)
                .filter(seed -> chosen(withTheSameTotals(halving(1), 6, seed)) > 1))
        .hasSizeLessThan(2);
  }

  @Test
  void tablesOfIndependentCellsGetOneBandHoweverTheyVary() {
    Random random = new Random(1);
    List<IntBinaryOperator> cells =
        List.of(
            (row, column) -> random.nextInt(100),
            (row, column) -> (int) Math.exp(1 + 1.5 * random.nextGaussian()),
            (row, column) -> random.nextInt(3) == 0 ? 1 + random.nextInt(5) : 0);
    assertThat(
            IntStream.range(0, 20)
                .filter(i -> chosen(table(5 + i % 7, 6 + i % 5, cells.get(i % 3))) > 1))
        .hasSizeLessThan(2);
  }

  @Test
  void aTableThatItsTotalsExplainGetsOneBand() {
    assertThat(chosen(table(6, 8, (row, column) -> (row + 1) * (column + 2)))).isOne();
  }

  @Test
  void aRealTimelineHasBandsAndItsTotalsAloneDoNot() throws IOException {
    Graph merzbach = published("merzbach.csv");
    assertThat(chosen(merzbach)).isGreaterThan(1);
    assertThat(
            IntStream.range(0, 20).filter(seed -> chosen(withTheSameTotals(merzbach, 8, seed)) > 1))
        .hasSizeLessThan(2);
  }
}
