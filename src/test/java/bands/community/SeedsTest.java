package bands.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.graph.Graph;
import bands.graph.Pairs;
import bands.testing.Checks;
import bands.tools.support.Levels;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SeedsTest {
  private static final HierarchyOptions DEFAULTS = HierarchyOptions.DEFAULTS;

  /** A chain of cliques, given by where each starts and where the last ends. */
  private static Graph cliques(int... bounds) {
    return Checks.graph(
        bounds[bounds.length - 1],
        edges -> {
          for (int i = 1; i < bounds.length; i++) {
            Hierarchies.clique(edges, bounds[i - 1], bounds[i]);
            edges.add(Math.max(0, bounds[i - 1] - 1), bounds[i - 1], 1);
          }
        });
  }

  private static int[] seeded(Graph graph, HierarchyOptions options, IntUnaryOperator seeds) {
    NestedCommunities found =
        Hierarchies.of(
            graph,
            options,
            node -> LongStream.of(seeds.applyAsInt(node)).filter(id -> id >= 0).toArray());
    Hierarchies.assertValid(graph, options, found);
    return Levels.chosen(found, graph);
  }

  private static int[] each(int nodes, IntUnaryOperator id) {
    return IntStream.range(0, nodes).map(id).toArray();
  }

  @Test
  void aNewGroupAtTheFrontGetsANewId() {
    assertThat(seeded(cliques(0, 5, 10, 15), DEFAULTS, node -> node / 5 - 1))
        .isEqualTo(each(15, node -> node < 5 ? 2 : node / 5 - 1));
  }

  @Test
  void aGroupThatSplitsLeavesItsIdToTheLargerPart() {
    // Among many others, where the split adds little to the modularity.
    Graph graph =
        cliques(
            IntStream.concat(IntStream.of(0, 8), IntStream.rangeClosed(1, 30).map(i -> 20 * i))
                .toArray());
    Graph fewer = cliques(0, 8, 20, 40, 60);
    assertThat(seeded(fewer, DEFAULTS, node -> node / 20))
        .isEqualTo(each(60, node -> node < 8 ? 3 : node / 20));
    assertThat(seeded(graph, DEFAULTS.withResolution(4), node -> node / 20))
        .isEqualTo(each(600, node -> node < 8 ? 30 : node / 20));
  }

  @Test
  void groupsThatMergeKeepTheLargerOnesId() {
    assertThat(seeded(cliques(0, 20, 40, 60), DEFAULTS, node -> node < 8 ? 7 : 10 + node / 20))
        .isEqualTo(each(60, node -> 10 + node / 20));
  }

  @Test
  void finerLevelsSplitAndMergeToo() {
    NestedCommunities old =
        Hierarchies.of(Hierarchies.cliquesInGroups(node -> node / 16), DEFAULTS);
    // The first two cliques become one, and the last becomes two.
    Graph graph = Hierarchies.cliquesInGroups(node -> node < 32 ? 0 : node < 249 ? node / 16 : 16);
    NestedCommunities now = Hierarchies.of(graph, DEFAULTS, old::ids);
    long unused =
        Arrays.stream(Hierarchies.allIds(old, graph))
                .flatMapToLong(Arrays::stream)
                .max()
                .orElseThrow()
            + 1;
    assertThat(Levels.at(now, graph, 0))
        .isEqualTo(
            each(256, node -> (int) (node < 249 ? old.id(node < 32 ? 0 : node, 0) : unused)));
  }

  @Test
  void aNodeMovesOnlyForAClearGain() {
    // Node 0 has five ties to its own clique, and so many to the other.
    IntUnaryOperator idOfFirst =
        ties ->
            seeded(
                Checks.graph(
                    25,
                    edges -> {
                      Hierarchies.clique(edges, 1, 13);
                      Hierarchies.clique(edges, 13, 25);
                      IntStream.range(1, 6).forEach(other -> edges.add(0, other, 1));
                      IntStream.range(13, 13 + ties).forEach(other -> edges.add(0, other, 1));
                    }),
                DEFAULTS,
                node -> node / 13)[0];
    assertThat(idOfFirst.applyAsInt(6)).isZero();
    assertThat(idOfFirst.applyAsInt(11)).isOne();
  }

  @Test
  void underACountNewcomersJoinATeamAndTheTeamsStay() {
    // Each team has about ten cliques, and other cuts of the chain would be slightly better.
    Graph graph = cliques(IntStream.rangeClosed(0, 30).map(i -> 5 * i).toArray());
    IntUnaryOperator team = node -> node < 45 ? 0 : node < 100 ? 1 : 2;
    assertThat(
            seeded(
                graph, DEFAULTS.withCount(3), node -> node % 25 == 2 ? -1 : team.applyAsInt(node)))
        .isEqualTo(each(150, team));
  }

  @Test
  void newKeysOverrideTheSeeds() {
    Graph graph = cliques(0, 6, 12, 18, 24);
    assertThat(seeded(graph, DEFAULTS.withCount(4), node -> node < 18 ? 5 : 9))
        .contains(5, 9, 10, 11);
    assertThat(seeded(graph, DEFAULTS.withMaxSize(6), node -> node < 18 ? 5 : 9))
        .contains(5, 9, 10, 11);
    assertThat(seeded(graph, DEFAULTS.withCount(3), node -> node / 6))
        .containsAnyOf(0, 1)
        .doesNotContain(4);
  }

  @Test
  void firstNewIdRaisesTheNewIdsAndLeavesTheOldOnes() {
    Graph graph = cliques(0, 5, 10, 15);
    IntUnaryOperator seeds = node -> node < 10 ? node / 5 : -1;
    assertThat(seeded(graph, DEFAULTS.withFirstNewId(7), seeds))
        .isEqualTo(each(15, node -> node < 10 ? node / 5 : 7));
    assertThat(seeded(graph, DEFAULTS.withFirstNewId(1), seeds))
        .isEqualTo(each(15, node -> node / 5));
    assertThatThrownBy(() -> Hierarchies.of(graph, DEFAULTS.withFirstNewId(Long.MAX_VALUE)))
        .hasMessageContaining("smaller firstNewId");
  }

  /** Cliques of 8 nodes, in groups of 32, 128 and 512 that are ever more loosely joined. */
  private static Graph nestedGroups(int nodes) {
    Random random = new Random(1);
    return Checks.graph(
        nodes,
        edges -> {
          for (int a = 0; a < nodes; a++) {
            for (int b = 0; b < a; b++) {
              double density =
                  a / 8 == b / 8
                      ? 1
                      : a / 32 == b / 32
                          ? 0.15
                          : a / 128 == b / 128 ? 0.02 : a / 512 == b / 512 ? 0.002 : 0.0001;
              if (random.nextDouble() < density) {
                edges.add(a, b, 1);
              }
            }
          }
        });
  }

  @Test
  void aLevelThatTheSeedsLackIsAddedOnceTheGraphGrowsAndTheOldIdsStay() {
    Graph grown = nestedGroups(2_048);
    Graph graph = Hierarchies.firstNodes(grown, 2_040);
    for (double resolution : new double[] {0.02, 1, 100}) {
      HierarchyOptions options = DEFAULTS.withResolution(resolution);
      NestedCommunities full = Hierarchies.of(graph, options);
      assertThat(full.levelCount()).isGreaterThan(2);
      for (int level = 0; level < full.levelCount(); level++) {
        int lacking = level;
        if (lacking != full.chosenLevel()) {
          IntFunction<long[]> seeds =
              node ->
                  node >= graph.nodeCount()
                      ? new long[0]
                      : LongStream.of(full.ids(node))
                          .filter(id -> id != full.id(node, lacking))
                          .toArray();
          assertThat(Hierarchies.of(graph, options, seeds).levelCount())
              .isEqualTo(full.levelCount() - 1);
          NestedCommunities found = Hierarchies.of(grown, options, seeds);
          Hierarchies.assertValid(grown, options, found);
          assertThat(found.levelCount())
              .as("level %d at resolution %s", lacking, resolution)
              .isEqualTo(full.levelCount());
          assertThat(IntStream.range(0, graph.nodeCount()))
              .allMatch(
                  node ->
                      LongStream.of(seeds.apply(node))
                          .allMatch(
                              id -> LongStream.of(found.ids(node)).anyMatch(own -> own == id)));
        }
      }
    }
  }

  @Property(seed = "30", tries = 15)
  void aGrowingGraphKeepsEveryPromise(@ForAll long seed) {
    Graph graph = Hierarchies.random(new Random(seed), 400);
    Hierarchies.grow(graph, Math.max(2, graph.nodeCount() / 8), 4);
  }

  @Property(seed = "31", tries = 100)
  void noListChangesOnAnUnchangedGraphWithExtremeWeights(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph =
        Hierarchies.random(random, 200)
            .reweighted(
                (a, b, weight) ->
                    Math.pow(10, new SplittableRandom(seed + Pairs.key(a, b)).nextDouble(-99, 99)));
    HierarchyOptions options = DEFAULTS.withMinSize(5).withMaxSize(12);
    NestedCommunities found = Hierarchies.of(graph, options);
    assertThat(Hierarchies.allIds(Hierarchies.of(graph, options, found::ids), graph))
        .isDeepEqualTo(Hierarchies.allIds(found, graph));
  }

  @Test
  void anIdOfANodeWithoutEdgesIsNotGivenOutAgain() {
    Graph graph = Checks.graph(3, edges -> edges.add(0, 1, 1));
    assertThat(seeded(graph, DEFAULTS, node -> node == 2 ? 41 : -1)).containsExactly(42, 42, -1);
    assertThatThrownBy(
            () ->
                Hierarchies.of(
                    graph, DEFAULTS, node -> node == 2 ? new long[] {Long.MAX_VALUE} : new long[0]))
        .hasMessageContaining("no room for new ids");
  }
}
