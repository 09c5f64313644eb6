package bands.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GraphTest {
  private static double[][] dense(Graph graph) {
    double[][] cells = new double[graph.nodeCount()][graph.nodeCount()];
    for (int node = 0; node < cells.length; node++) {
      assertThat(
              IntStream.range(graph.start(node), graph.end(node)).map(graph::neighbour).toArray())
          .isSorted()
          .doesNotHaveDuplicates();
      for (int e = graph.start(node); e < graph.end(node); e++) {
        assertThat(graph.weight(e)).isNotZero();
        cells[node][graph.neighbour(e)] = graph.weight(e);
      }
    }
    return cells;
  }

  @Property(seed = "5")
  void mergesTheEdgesOfEachPair(@ForAll long seed, @ForAll Aggregation aggregation) {
    Random random = new Random(seed);
    EdgeList edges = new EdgeList();
    IntStream.range(0, random.nextInt(40))
        .forEach(i -> edges.add(random.nextInt(6), random.nextInt(6), random.nextInt(4) - 1));
    double[][] actual = dense(edges.toGraph(Shape.oneMode(6), aggregation, Monitor.NONE));
    for (int pair = 0; pair < 36; pair++) {
      List<Integer> ends = List.of(pair / 6, pair % 6);
      double[] weights =
          IntStream.range(0, edges.size())
              .filter(
                  e ->
                      edges.source(e) != edges.target(e)
                          && ends.containsAll(List.of(edges.source(e), edges.target(e))))
              .mapToDouble(edges::weight)
              .toArray();
      double expected =
          switch (aggregation) {
            case SUM -> Arrays.stream(weights).sum();
            case MAX -> Arrays.stream(weights).max().orElse(0);
            case MIN -> Arrays.stream(weights).min().orElse(0);
            case COUNT -> Arrays.stream(weights).filter(w -> w != 0).count();
          };
      assertThat(actual[pair / 6][pair % 6]).isEqualTo(expected);
    }
  }

  @Property(seed = "6")
  void contractionSumsTheWeightBetweenClusters(@ForAll long seed) {
    Random random = new Random(seed);
    Matrix matrix = Matrix.random(random, 20, Model.POISSON, false, false);
    int[] clusters = random.ints(matrix.size(), 0, 5).toArray();
    double[][] expected = new double[5][5];
    for (int i = 0; i < matrix.size(); i++) {
      for (int j = 0; j < matrix.size(); j++) {
        expected[clusters[i]][clusters[j]] +=
            clusters[i] == clusters[j] ? 0 : matrix.cells()[i][j] + matrix.cells()[j][i];
      }
    }
    assertThat(dense(Graphs.contract(matrix.graph(), clusters, 5, Monitor.NONE)))
        .isDeepEqualTo(expected);
  }

  @Property(seed = "7")
  void aGroupsSubgraphHasTheEdgesBetweenItsMembers(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = Matrix.random(random, 20, Model.POISSON, true, false).graph();
    Groups groups = Groups.of(random.ints(graph.nodeCount(), 0, 3).toArray(), 3, Monitor.NONE);
    for (int group = 0; group < groups.count(); group++) {
      assertThat(dense(Graphs.subgraphs(graph, groups, Monitor.NONE).apply(group)))
          .isDeepEqualTo(cellsAmong(graph, groups.members(group)));
    }
  }

  @Property(seed = "8")
  void componentsAreCopiedWithOneScratchArray(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph =
        Checks.graph(
            30,
            edges ->
                IntStream.range(0, 20)
                    .forEach(i -> edges.add(random.nextInt(30), random.nextInt(30), 1 + i)));
    Groups components = Groups.components(graph, Monitor.NONE);
    int[] scratch = new int[graph.nodeCount()];
    for (int component = 0; component < components.count(); component++) {
      int[] members = components.members(component);
      assertThat(dense(Graphs.renumbered(graph, members, scratch, Monitor.NONE)))
          .isDeepEqualTo(cellsAmong(graph, members));
    }
  }

  private static double[][] cellsAmong(Graph graph, int[] nodes) {
    double[][] cells = dense(graph);
    return Arrays.stream(nodes)
        .mapToObj(row -> Arrays.stream(nodes).mapToDouble(column -> cells[row][column]).toArray())
        .toArray(double[][]::new);
  }

  @Test
  void refusesEdgesThatAreNoPairsOrHaveNoFiniteWeight() {
    assertThatThrownBy(() -> Checks.graph(2, edges -> edges.add(0, 2, 1)))
        .hasMessageContaining("no pair");
    assertThatThrownBy(() -> Checks.graph(2, edges -> edges.add(0, 1, Double.NaN)))
        .hasMessageContaining("finite");
  }

  @Test
  void areasDoNotOverflowAtTheNodeLimit() {
    assertThat(Shape.oneMode(100_000_000).areaUnder(0, 99_999_999))
        .isEqualTo(Shape.oneMode(100_000_000).cells())
        .isEqualTo(4_999_999_950_000_000L);
    assertThat(Shape.twoMode(50_000_000, 50_000_000).areaUnder(0, 99_999_999))
        .isEqualTo(2_500_000_000_000_000L);
  }
}
