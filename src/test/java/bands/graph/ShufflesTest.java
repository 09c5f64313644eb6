package bands.graph;

import static org.assertj.core.api.Assertions.assertThat;

import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.tools.support.Samples;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShufflesTest {
  private static double[] weights(Graph graph) {
    return IntStream.range(0, 2 * graph.edgeCount()).mapToDouble(graph::weight).sorted().toArray();
  }

  @Property(seed = "26")
  void shufflesKeepTheWeightsAndTradingEndsKeepsTheDegrees(
      @ForAll long seed, @ForAll boolean twoMode) {
    Graph graph = Matrix.random(new Random(seed), 20, Model.POISSON, twoMode, false).graph();
    assertThat(weights(Shuffles.ofCells(graph, seed, Monitor.NONE))).isEqualTo(weights(graph));
    if (!twoMode) {
      Graph rewired = Shuffles.ofEnds(graph, seed, Monitor.NONE);
      assertThat(weights(rewired)).isEqualTo(weights(graph));
      assertThat(IntStream.range(0, graph.nodeCount()))
          .allMatch(node -> rewired.degree(node) == graph.degree(node));
    }
  }

  @Test
  void everyCellIsAsLikelyAsAnother() {
    Graph path = Samples.paths(1, 6, 1).graph();
    int[] counts = new int[36];
    for (long seed : new SplittableRandom(1).longs(3_000).toArray()) {
      Graph shuffled = Shuffles.ofCells(path, seed, Monitor.NONE);
      for (int node = 0; node < 6; node++) {
        for (int e = shuffled.start(node); e < shuffled.end(node); e++) {
          counts[6 * node + shuffled.neighbour(e)]++;
        }
      }
    }
    assertThat(IntStream.range(0, 36).filter(cell -> cell % 7 != 0))
        .allMatch(cell -> Math.abs(counts[cell] - 1_000) < 100);
  }

  @Property(seed = "27", tries = 200)
  void aGraphHasSidesIfSomeColouringFitsAndTradingEndsKeepsThem(@ForAll long seed) {
    Random random = new Random(seed);
    int[][] pairs =
        Stream.generate(() -> random.ints(0, 9).distinct().limit(2).toArray())
            .limit(random.nextInt(12))
            .toArray(int[][]::new);
    Graph graph =
        Checks.graph(
            9, edges -> Arrays.stream(pairs).forEach(pair -> edges.add(pair[0], pair[1], 1)));
    Optional<Sides> sides = Sides.of(graph, Monitor.NONE);
    assertThat(sides.isPresent())
        .isEqualTo(
            IntStream.range(0, 1 << 9)
                .anyMatch(colours -> crosses(graph, node -> (colours >> node & 1) == 1)));
    if (sides.isPresent()) {
      assertThat(crosses(graph, sides.get()::isOnSmaller)).isTrue();
      assertThat(crosses(Shuffles.ofEnds(graph, seed, Monitor.NONE), sides.get()::isOnSmaller))
          .isTrue();
    }
  }

  private static boolean crosses(Graph graph, IntPredicate side) {
    return IntStream.range(0, graph.nodeCount())
        .allMatch(
            node ->
                IntStream.range(graph.start(node), graph.end(node))
                    .allMatch(e -> side.test(node) != side.test(graph.neighbour(e))));
  }
}
