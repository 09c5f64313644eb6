package bands.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import bands.discovery.Banding;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.graph.Aggregation;
import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.model.Model;
import bands.parallel.Workers;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.testing.Slow;
import bands.tools.support.Agreement;
import bands.tools.support.Levels;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NestedCommunitiesTest {
  private static final HierarchyOptions DEFAULTS = HierarchyOptions.DEFAULTS;

  private enum Key {
    RESOLUTION,
    COUNT,
    MIN_SIZE,
    MAX_SIZE,
    SEED,
    MIN_SHARE
  }

  /** A count is one that the other keys allow, as a call without it shows. */
  private static HierarchyOptions options(Graph graph, Set<Key> keys, Random random) {
    HierarchyOptions sized =
        new HierarchyOptions(
            keys.contains(Key.RESOLUTION) ? new double[] {0, 0.3, 4, 1e300}[random.nextInt(4)] : 1,
            OptionalInt.empty(),
            keys.contains(Key.MIN_SIZE) ? 2 + random.nextInt(10) : 1,
            keys.contains(Key.MAX_SIZE)
                ? OptionalInt.of(1 + random.nextInt(25))
                : OptionalInt.empty(),
            keys.contains(Key.MIN_SHARE) ? random.nextDouble() / 3 : 0.3,
            0);
    if (!keys.contains(Key.COUNT)) {
      return sized;
    }
    NestedCommunities witness =
        Hierarchies.of(graph, sized.withResolution(Math.exp(1.5 * random.nextGaussian())));
    int count = Hierarchies.members(Levels.chosen(witness, graph)).size();
    return count == 0 ? sized : sized.withCount(count);
  }

  /** Ids that have nothing to do with the graph, and that some nodes lack. */
  private static IntFunction<long[]> arbitrarySeeds(Graph graph, Random random) {
    int levels = 1 + random.nextInt(3);
    int ids = 1 + random.nextInt(12);
    long[][] seeds = new long[graph.nodeCount()][];
    Arrays.setAll(
        seeds,
        node ->
            random.longs(random.nextInt(8) == 0 ? random.nextInt(2) : levels, 0, ids).toArray());
    return node -> seeds[node];
  }

  @Property(seed = "20", tries = 12)
  void everyKeyAndPairOfKeysKeepsEveryPromise(@ForAll long seed) {
    Random random = new Random(seed);
    List<Set<Key>> choices = new ArrayList<>(List.of(Set.of(), EnumSet.allOf(Key.class)));
    EnumSet.allOf(Key.class)
        .forEach(a -> EnumSet.range(a, Key.MIN_SHARE).forEach(b -> choices.add(EnumSet.of(a, b))));
    for (Set<Key> keys : choices) {
      Graph graph =
          random.nextInt(5) == 0
              ? Matrix.random(random, 60, Model.POISSON, true, false).graph()
              : Hierarchies.random(random, 120);
      HierarchyOptions options = options(graph, keys, random);
      NestedCommunities found =
          Hierarchies.of(
              graph,
              options,
              keys.contains(Key.SEED) ? arbitrarySeeds(graph, random) : NestedCommunities.NO_SEEDS);
      Hierarchies.assertValid(graph, options, found);
      Hierarchies.assertSummaryAgrees(graph, found);
      assertShares(graph, options, found);
      assertThat(Hierarchies.allIds(Hierarchies.of(graph, options, found::ids), graph))
          .as("as its own seed, with %s", options)
          .isDeepEqualTo(Hierarchies.allIds(found, graph));
    }
  }

  private static void assertShares(Graph graph, HierarchyOptions options, NestedCommunities found) {
    int[] ids = Levels.chosen(found, graph);
    double[] strengths = graph.strengths();
    IntStream.range(0, ids.length)
        .filter(node -> ids[node] >= 0)
        .forEach(
            node -> {
              IntToDoubleFunction share =
                  id ->
                      Hierarchies.weightTo(graph, node, other -> ids[other] == id)
                          / strengths[node];
              assertThat(found.share(node)).isCloseTo(share.applyAsDouble(ids[node]), within(1e-9));
              assertThat(found.otherCommunities(node))
                  .containsExactlyInAnyOrderElementsOf(
                      Hierarchies.neighbours(graph, node)
                          .map(other -> ids[other])
                          .distinct()
                          .filter(
                              id ->
                                  id != ids[node]
                                      && share.applyAsDouble(id) >= options.minShare() - 1e-13)
                          .filter(
                              id ->
                                  Hierarchies.neighbours(graph, node)
                                          .filter(other -> ids[other] == id)
                                          .count()
                                      > 1)
                          .asLongStream()
                          .boxed()
                          .toList());
            });
  }

  @Property(seed = "21", tries = 40)
  void withoutLimitsOnSizeEveryCountFromTheComponentsToTheNodesIsMet(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = Hierarchies.random(random, 50);
    int[] components = Levels.chosen(Hierarchies.of(graph, DEFAULTS.withResolution(0)), graph);
    int fewest = Hierarchies.members(components).size();
    int most = (int) Arrays.stream(components).filter(id -> id >= 0).count();
    for (int count : new int[] {fewest, fewest + random.nextInt(most - fewest + 1), most}) {
      HierarchyOptions options = count == 0 ? DEFAULTS : DEFAULTS.withCount(count);
      Hierarchies.assertValid(graph, options, Hierarchies.of(graph, options));
    }
  }

  @Test
  void aCountIsMetWhereTheFirstTreesDoNotFit() {
    HierarchyOptions options = DEFAULTS.withCount(8).withMaxSize(13);
    // Two of 1,500 shuffles.
    for (int shuffle : new int[] {323, 1250}) {
      Graph graph =
          Sample.read(Path.of("cypher-examples", "lesmis.csv"), shuffle)
              .graph()
              .reweighted((node, other, weight) -> 1);
      Options unrefined = Options.defaults().withRefinement(Options.Refinement.NONE);
      Banding banding = Discovery.discover(graph, 4, unrefined, Monitor.NONE).banding();
      Hierarchies.assertValid(graph, options, Levels.find(graph, banding, options));
    }
  }

  @Test
  void aCountIsMetUnderTheTightestSizes() {
    Graph grid =
        Checks.graph(
            144,
            edges ->
                IntStream.range(0, 144)
                    .forEach(
                        node -> {
                          edges.add(node, node % 12 == 11 ? node : node + 1, 1);
                          edges.add(node, node >= 132 ? node : node + 12, 1);
                        }));
    for (Graph graph :
        List.of(grid, Samples.paths(1, 144, 1).graph(), Samples.complete(144, 1).graph())) {
      HierarchyOptions eight = DEFAULTS.withCount(8);
      for (HierarchyOptions options :
          List.of(
              eight.withMaxSize(18),
              eight.withMinSize(18),
              eight.withMinSize(17).withMaxSize(19))) {
        NestedCommunities found = Hierarchies.of(graph, options);
        Hierarchies.assertValid(graph, options, found);
        assertThat(found.communities(found.chosenLevel()))
            .allMatch(team -> team.size() >= options.minSize());
      }
    }
  }

  @Test
  void findsPlantedGroupsInsidePlantedGroups() {
    Graph graph = Hierarchies.cliquesInGroups(node -> node / 16);
    NestedCommunities found = Hierarchies.of(graph, DEFAULTS);
    assertThat(Levels.chosen(found, graph))
        .isEqualTo(IntStream.range(0, 256).map(n -> n / 64).toArray());
    assertThat(Levels.at(found, graph, 0))
        .isEqualTo(IntStream.range(0, 256).map(n -> 4 + n / 16).toArray());
  }

  @Test
  void joinedHubsKeepTheirLeaves() {
    Graph graph =
        Checks.graph(
            48,
            edges -> {
              Hierarchies.clique(edges, 0, 8);
              IntStream.range(8, 48).forEach(leaf -> edges.add(leaf, leaf % 8, 1));
            });
    Banding banding = Discovery.discover(graph, 4, Options.defaults(), Monitor.NONE).banding();
    int[] ids = Levels.chosen(Levels.find(graph, banding, DEFAULTS), graph);
    assertThat(Arrays.copyOf(ids, 8)).doesNotHaveDuplicates();
    assertThat(IntStream.range(0, 48)).allMatch(node -> ids[node] == ids[node % 8]);
  }

  @Test
  @Slow
  void aLargeGraphWithHubsGetsAsGoodCommunitiesFromItsOrderAsFromARandomOne() {
    int nodes = 100_000;
    Graph graph =
        Samples.withHubs(nodes, 1).toGraph(Shape.oneMode(nodes), Aggregation.MAX, Monitor.NONE);
    // About one order in ten leads to a modularity that is 0.4% lower, so this takes a mean.
    double ordered =
        IntStream.range(42, 45)
            .mapToObj(
                seed ->
                    Discovery.discover(
                        graph, 4, Options.defaults().withRandomSeed(seed), Monitor.NONE))
            .map(result -> Levels.chosen(Levels.find(graph, result.banding(), DEFAULTS), graph))
            .mapToDouble(communities -> Agreement.modularity(graph, communities, 1))
            .average()
            .orElseThrow();
    int[] random = Levels.chosen(Hierarchies.of(graph, DEFAULTS), graph);
    assertThat(ordered).isGreaterThan(0.998 * Agreement.modularity(graph, random, 1));
  }

  @Test
  void theResultDependsOnNeitherThreadsNorNodeNumbersNorTheUnitOfWeight() {
    Sample sample = Samples.banded(4_000, 1);
    Graph graph = sample.graph();
    int[] order = sample.trueOrder();
    Graph inOrder = Graphs.renumbered(graph, order, Monitor.NONE);
    long[][] expected = Hierarchies.allIds(Hierarchies.of(inOrder, DEFAULTS), inOrder);
    assertThat(expected[0]).hasSizeGreaterThan(3);
    try (Workers workers = new Workers(4, Monitor.NONE)) {
      for (double unit : new double[] {1e-300, 1e300}) {
        NestedCommunities found =
            NestedCommunities.of(
                graph.reweighted((a, b, weight) -> unit),
                order,
                DEFAULTS,
                NestedCommunities.NO_SEEDS,
                workers);
        assertThat(Arrays.stream(order).mapToObj(found::ids).toArray(long[][]::new))
            .isDeepEqualTo(expected);
      }
    }
  }

  @Test
  void aLargeHubAndManyComponentsAreServed() {
    Graph star =
        Checks.graph(
            200_001,
            edges -> IntStream.rangeClosed(1, 200_000).forEach(leaf -> edges.add(0, leaf, 1)));
    assertThat(Levels.chosen(Hierarchies.of(star, DEFAULTS), star)).containsOnly(0);
    NestedCommunities paths = Hierarchies.of(Samples.paths(100_000, 3, 1).graph(), DEFAULTS);
    assertThat(paths.levelCount()).isOne();
    assertThat(paths.communities(0).mapToInt(Community::size).toArray())
        .hasSize(100_000)
        .containsOnly(3);
  }

  @Test
  void reportsItsPhasesAndStopsInEach() {
    Graph graph = Samples.banded(1_000, 1).graph();
    for (String phase : List.of("communities", "finer levels", "coarser levels")) {
      Monitor stopping =
          new Monitor() {
            private boolean reached;

            @Override
            public void progress(String running, double done) {
              assertThat(done).isBetween(0.0, 1.0);
              reached = running.equals(phase);
            }

            @Override
            public void check() {
              if (reached) {
                throw new IllegalStateException("Stopped in " + phase);
              }
            }
          };
      try (Workers workers = new Workers(1, stopping)) {
        assertThatThrownBy(
                () ->
                    NestedCommunities.of(
                        graph,
                        Hierarchies.byNumber(graph),
                        DEFAULTS,
                        NestedCommunities.NO_SEEDS,
                        workers))
            .hasMessage("Stopped in " + phase);
      }
    }
  }

  @Test
  void aCountThatCannotHoldIsRefusedWithItsCause() {
    // A star of 10, a triangle and a pair.
    Graph graph =
        Checks.graph(
            15,
            edges -> {
              IntStream.range(1, 10).forEach(leaf -> edges.add(0, leaf, 1));
              Hierarchies.clique(edges, 10, 13);
              edges.add(13, 14, 1);
            });
    Map.of(
            DEFAULTS.withCount(2),
                "3 components, and a community is connected. Give at least 3, or leave the small"
                    + " components out with minCommunitySize: 3.",
            DEFAULTS.withCount(16), "only 15 nodes",
            DEFAULTS.withCount(3).withMaxSize(5), "needs at least 4",
            DEFAULTS.withCount(5).withMinSize(3), "too few nodes",
            DEFAULTS.withCount(1).withMinSize(11), "only 0 nodes",
            DEFAULTS.withCount(4).withMaxSize(5), "no way was found",
            DEFAULTS.withCount(3).withMinSize(3), "no way was found")
        .forEach(
            (options, cause) ->
                assertThatThrownBy(() -> Hierarchies.of(graph, options))
                    .hasMessageContaining(cause));
    HierarchyOptions advised = DEFAULTS.withCount(2).withMinSize(3);
    Hierarchies.assertValid(graph, advised, Hierarchies.of(graph, advised));
    assertThatThrownBy(
            () -> Hierarchies.of(Checks.graph(2, edges -> edges.add(0, 1, -1)), DEFAULTS))
        .hasMessageContaining("negative");
  }
}
