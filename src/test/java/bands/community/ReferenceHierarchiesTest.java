package bands.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import bands.discovery.Banding;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.StoredOrder;
import bands.discovery.Update;
import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.testing.Checks;
import bands.testing.ReferenceData;
import bands.tools.support.Agreement;
import bands.tools.support.Changes;
import bands.tools.support.Levels;
import bands.tools.support.Sample;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hierarchy on public graphs, after the default discovery at k = 4. */
class ReferenceHierarchiesTest {
  private static final HierarchyOptions DEFAULTS = HierarchyOptions.DEFAULTS;
  // The modularity of OpenGDS 2.13.9's Leiden, from the benchmark's part hierarchy.
  private static final Map<String, Double> LEIDEN =
      Map.of(
          "karate",
          0.420,
          "polbooks",
          0.527,
          "football",
          0.604,
          "school",
          0.376,
          "papers",
          0.746,
          "eu-core",
          0.414,
          "polblogs",
          0.427,
          "air-routes",
          0.624,
          "lfr",
          0.494);

  private static Banding discover(Graph graph) {
    return Discovery.discover(graph, 4, Options.defaults(), Monitor.NONE).banding();
  }

  private static double modularity(NestedCommunities found, Graph graph) {
    return Agreement.modularity(graph, Levels.chosen(found, graph), 1);
  }

  @Test
  void fewLevelsHoldTheKnownGroupsAndTheChosenOneHasLeidensModularity() {
    double best = 0;
    double withoutResult = 0;
    double counted = 0;
    double levels = 0;
    for (Map.Entry<String, Double> leiden : LEIDEN.entrySet()) {
      Sample sample = ReferenceData.sample("labelled/" + leiden.getKey());
      Graph graph = sample.graph();
      int[] groups = ReferenceData.groups(sample);
      Banding banding = discover(graph);
      NestedCommunities found = Levels.find(graph, banding, DEFAULTS);
      assertThat(modularity(found, graph))
          .as(sample.name())
          .isGreaterThan(0.99 * leiden.getValue());
      HierarchyOptions trueCount =
          DEFAULTS.withCount((int) Arrays.stream(groups).distinct().count());
      best += Levels.bestF1(Levels.all(found, graph), groups) / LEIDEN.size();
      withoutResult +=
          Levels.bestF1(Levels.all(Levels.find(graph, DEFAULTS), graph), groups) / LEIDEN.size();
      counted +=
          Agreement.partitionF1(
                  Levels.chosen(Levels.find(graph, banding, trueCount), graph), groups)
              / LEIDEN.size();
      levels += (double) found.levelCount() / LEIDEN.size();
    }
    System.out.printf(
        Locale.ROOT,
        "Mean F1: best of %.2f levels %.3f, given the count %.3f%n",
        levels,
        best,
        counted);
    assertThat(best).isGreaterThan(0.73);
    assertThat(withoutResult).isGreaterThan(best - 0.01);
    assertThat(counted).isGreaterThan(0.73);
    assertThat(levels).isLessThanOrEqualTo(5);
  }

  @Test
  void noVoterIsACommunityOfOne() {
    Graph graph = ReferenceData.sample("directed/wiki-vote").graph();
    NestedCommunities found = Levels.find(graph, discover(graph), DEFAULTS);
    assertThat(found.communities(found.chosenLevel())).allMatch(community -> community.size() > 1);
    assertThat(modularity(found, graph)).isGreaterThan(0.42);
  }

  /** Each night adds 1% of the nodes with their edges, and 1% of the edges among the others. */
  @ParameterizedTest
  @ValueSource(strings = {"ca-GrQc", "labelled/air-routes", "email-Enron"})
  void idsLastThroughTenNights(String name) {
    Sample sample = ReferenceData.sample(name);
    Graph graph = Changes.earlier(sample, 0.9, 0.9, 1);
    Banding banding = discover(graph);
    NestedCommunities found = Levels.find(graph, banding, DEFAULTS);
    double leastChosen = 1;
    double leastOfAny = 1;
    for (int percent = 91; percent <= 100; percent++) {
      long[][] before = Hierarchies.allIds(found, graph);
      int chosen = found.chosenLevel();
      graph = Changes.earlier(sample, percent / 100.0, percent / 100.0, 1);
      StoredOrder stored = Changes.stored(banding, graph.nodeCount());
      banding = Update.discover(graph, stored, 4, Options.defaults(), Monitor.NONE).banding();
      found =
          NestedCommunities.of(
              graph,
              NestedCommunities.orderOf(banding),
              DEFAULTS,
              node -> node < before.length ? before[node] : new long[0],
              Checks.ALONE);
      assertThat(found.chosenLevel()).isEqualTo(chosen);
      double[] kept = keptShares(before, found);
      leastChosen = Math.min(leastChosen, kept[chosen]);
      leastOfAny = Math.min(leastOfAny, Arrays.stream(kept).min().orElseThrow());
    }
    double ratio =
        modularity(found, graph) / modularity(Levels.find(graph, discover(graph), DEFAULTS), graph);
    System.out.printf(
        Locale.ROOT,
        "%s, worst night: %.3f keep communityId, %.3f at the worst level; %.3f of a fresh"
            + " modularity%n",
        name,
        leastChosen,
        leastOfAny,
        ratio);
    assertThat(leastChosen).isGreaterThanOrEqualTo(0.97);
    assertThat(leastOfAny).isGreaterThanOrEqualTo(0.9);
    assertThat(ratio).isGreaterThan(0.99);
    NestedCommunities again =
        NestedCommunities.of(
            graph, NestedCommunities.orderOf(banding), DEFAULTS, found::ids, Checks.ALONE);
    assertThat(
            Arrays.deepEquals(Hierarchies.allIds(again, graph), Hierarchies.allIds(found, graph)))
        .isTrue();
  }

  @Test
  void aGraphThatGrowsSeventyfoldGetsAboutTheLevelsOfAFreshRun() {
    Graph whole = ReferenceData.sample("ca-GrQc").graph();
    Groups components = Groups.components(whole, Monitor.NONE);
    int largest =
        IntStream.range(0, components.count())
            .boxed()
            .max(Comparator.comparingInt(components::size))
            .orElseThrow();
    Graph breadthFirst = Graphs.renumbered(whole, components.members(largest), Monitor.NONE);
    NestedCommunities grown = Hierarchies.grow(breadthFirst, 60, 6);
    NestedCommunities fresh = Levels.find(breadthFirst, DEFAULTS);
    assertThat(grown.levelCount()).isCloseTo(fresh.levelCount(), within(2));
    assertThat(grown.communities(0).count())
        .isCloseTo(fresh.communities(0).count(), withinPercentage(25));
  }

  /** For each earlier level, of the nodes that had a community. */
  private static double[] keptShares(long[][] before, NestedCommunities after) {
    int[] nodes =
        IntStream.range(0, before.length).filter(node -> before[node].length > 0).toArray();
    return IntStream.range(0, before[nodes[0]].length)
        .mapToDouble(
            level ->
                Arrays.stream(nodes)
                        .filter(node -> after.id(node, level) == before[node][level])
                        .count()
                    / (double) nodes.length)
        .toArray();
  }
}
