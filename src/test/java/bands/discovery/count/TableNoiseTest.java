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
import bands.graph.Sides;
import bands.model.Model;
import bands.testing.ReferenceData;
import bands.tools.edges.EdgeFile;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Comparator;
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
    return EdgeFile.read(ReferenceData.file("files/" + name), Map.of("kinds", "2")).graph().graph();
  }

  /** Deals the counts anew, so that each row and each column keeps its total. */
  private static Graph withTheSameTotals(Graph table, long seed) {
    Sides sides = Sides.of(table, Monitor.NONE).orElseThrow();
    double[] totals = table.strengths();
    int[] ends =
        IntStream.range(0, totals.length)
            .boxed()
            .sorted(Comparator.comparing(sides::isOnSmaller))
            .flatMapToInt(node -> IntStream.range(0, (int) totals[node]).map(i -> node))
            .toArray();
    int half = ends.length / 2;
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
            IntStream.range(0, 20).filter(seed -> chosen(withTheSameTotals(halving(1), seed)) > 1))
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

  /**
   * Counts with very uneven totals, and noise that grows with them. With a trend, the early rows
   * are richer in the early columns.
   */
  private static Graph uneven(double trend, long seed) {
    Random random = new Random(seed);
    double[] scales =
        IntStream.range(0, 24).mapToDouble(i -> 1.2 * random.nextGaussian()).toArray();
    return table(
        12,
        12,
        (row, column) -> {
          double together = trend * (row / 5.5 - 1) * (column / 5.5 - 1);
          return (int)
              Math.exp(
                  3 + scales[row] + scales[12 + column] + together + 0.6 * random.nextGaussian());
        });
  }

  @Test
  void aTrendShowsThroughVeryUnevenTotalsAndNoiseAloneDoesNot() {
    assertThat(IntStream.range(0, 10).filter(seed -> chosen(uneven(1.5, seed)) > 1)).hasSize(10);
    assertThat(IntStream.range(0, 10).filter(seed -> chosen(uneven(0, seed)) > 1))
        .hasSizeLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"merzbach.csv", "boves.csv", "mississippi.csv"})
  void aRealTimelineHasBandsInAnyUnitAndItsTotalsAloneDoNot(String name) throws IOException {
    Graph real = published(name);
    assertThat(chosen(real)).isGreaterThan(1);
    assertThat(chosen(real.reweighted((row, column, count) -> count / 1_000))).isGreaterThan(1);
    assertThat(IntStream.range(0, 20).filter(seed -> chosen(withTheSameTotals(real, seed)) > 1))
        .hasSizeLessThan(2);
  }
}
