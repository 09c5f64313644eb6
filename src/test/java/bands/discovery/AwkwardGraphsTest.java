package bands.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.testing.Checks;
import bands.testing.Thorough;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AwkwardGraphsTest {
  private static final Options PAPER =
      Options.defaults().withOrder(Options.Order.FIEDLER).withRefinement(Options.Refinement.SWAP);
  private static final Options QUICK = Options.defaults().withRefinementRounds(10);

  private static Graph shape(String name, int size) {
    Random random = new Random(size);
    int side = (int) Math.sqrt(size);
    int[][] rings =
        Stream.generate(() -> IntArrays.shuffle(Permutations.identity(size), random))
            .limit(2)
            .toArray(int[][]::new);
    IntFunction<IntStream> neighbours =
        node ->
            switch (name) {
              case "cycle" -> IntStream.of((node + 1) % size);
              case "star" -> IntStream.of(0);
              case "pairs" -> IntStream.of(node ^ 1);
              case "clique" -> IntStream.range(0, node);
              case "grid" ->
                  IntStream.of(
                      node % side > 0 ? node - 1 : node, node >= side ? node - side : node);
              default ->
                  Arrays.stream(rings)
                      .mapToInt(ring -> ring[(Permutations.inverse(ring)[node] + 1) % size]);
            };
    return Checks.graph(
        size,
        edges ->
            IntStream.range(0, size)
                .forEach(
                    node -> neighbours.apply(node).forEach(other -> edges.add(node, other, 1))));
  }

  @ParameterizedTest
  @CsvSource({
    "cycle, 16",
    "cycle, 1000",
    "star, 16",
    "star, 1000",
    "clique, 16",
    "clique, 200",
    "grid, 16",
    "grid, 1600",
    "regular, 16",
    "regular, 1000"
  })
  void repeatedEigenvaluesGiveTheSameResultEachTime(String name, int size) {
    Graph graph = shape(name, size);
    for (Options options : List.of(PAPER, QUICK)) {
      Result result = Discovery.discover(graph, 4, options, Monitor.NONE);
      Checks.assertValid(graph, result);
      assertThat(result.didConverge()).isTrue();
      assertThat(Checks.order(Discovery.discover(graph, 4, options, Monitor.NONE)))
          .isEqualTo(Checks.order(result));
    }
  }

  @Thorough
  @ParameterizedTest
  @CsvSource({"pairs, 200000, 100000", "star, 200001, 1"})
  void manyComponentsAndHugeHubsEnd(String name, int size, int components) {
    Graph graph = shape(name, size);
    for (Options options : List.of(PAPER, QUICK)) {
      Result result = Discovery.discover(graph, 4, options, Monitor.NONE);
      Checks.assertValid(graph, result);
      assertThat(result.componentCount()).isEqualTo(components);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "10, 1, 1, 1e-12",
    "100, 1, 1, 1e-12",
    "10, 1e9, 1e-3, 1e-9",
    "100, 1e9, 1e9, 1e-9",
    "100, 1e9, 1, 1e-9"
  })
  void cliquesJoinedByATinyWeightStayApart(int size, double even, double odd, double bridge) {
    Graph graph =
        Checks.graph(
            2 * size,
            edges -> {
              edges.add(4, 7, bridge);
              for (int i = 0; i < 2 * size; i++) {
                for (int j = i + 2; j < 2 * size; j += 2) {
                  edges.add(i, j, i % 2 == 0 ? even : odd);
                }
              }
            });
    for (Options options : List.of(PAPER, QUICK)) {
      Result result = Discovery.discover(graph, 4, options, Monitor.NONE);
      Checks.assertValid(graph, result);
      int[] order = Checks.order(result);
      assertThat(IntStream.range(1, order.length).filter(i -> order[i] % 2 != order[i - 1] % 2))
          .hasSize(1);
    }
  }

  @Property(seed = "15", tries = 30)
  void weightsAcrossEighteenOrdersOfMagnitudeGiveAValidResult(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 5 + random.nextInt(200);
    Graph graph =
        Checks.graph(
            size,
            edges ->
                IntStream.range(0, 3 * size)
                    .forEach(
                        i ->
                            edges.add(
                                random.nextInt(size),
                                random.nextInt(size),
                                Math.pow(10, 18 * random.nextDouble() - 9))));
    Checks.assertValid(graph, Discovery.discover(graph, 5, PAPER, Monitor.NONE));
    Checks.assertValid(graph, Discovery.discover(graph, 5, QUICK, Monitor.NONE));
  }

  @Test
  void aHundredBandsAreValid() {
    Graph graph = Samples.complete(200, 1).graph();
    Result result = Discovery.discover(graph, 100, QUICK, Monitor.NONE);
    Checks.assertValid(graph, result);
    assertThat(result.bands()).hasSize(100);
  }
}
