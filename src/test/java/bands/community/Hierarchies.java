package bands.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Permutations;
import bands.testing.Checks;
import bands.tools.support.Levels;
import bands.tools.support.Sample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ways to get a hierarchy in a test, and its promises written out naively. */
final class Hierarchies {
  private Hierarchies() {}

  /** With the nodes in the order of their numbers. */
  static NestedCommunities of(Graph graph, HierarchyOptions options) {
    return of(graph, options, NestedCommunities.NO_SEEDS);
  }

  static NestedCommunities of(Graph graph, HierarchyOptions options, IntFunction<long[]> seeds) {
    return NestedCommunities.of(graph, byNumber(graph), options, seeds, Checks.ALONE);
  }

  static int[] byNumber(Graph graph) {
    return Permutations.identity(graph.nodeCount());
  }

  static long[][] allIds(NestedCommunities found, Graph graph) {
    return IntStream.range(0, graph.nodeCount()).mapToObj(found::ids).toArray(long[][]::new);
  }

  /** The graph among its first so many nodes. */
  static Graph firstNodes(Graph graph, int count) {
    return Checks.graph(
        count,
        edges -> {
          for (int node = 0; node < count; node++) {
            for (int e = graph.start(node); e < graph.end(node) && graph.neighbour(e) < node; e++) {
              edges.add(node, graph.neighbour(e), graph.weight(e));
            }
          }
        });
  }

  /**
   * With the ids of an earlier hierarchy as seeds, for a graph that has gained nodes at its end.
   */
  static NestedCommunities after(long[][] before, Graph graph) {
    return of(
        graph,
        HierarchyOptions.DEFAULTS,
        node -> node < before.length ? before[node] : new long[0]);
  }

  /**
   * Lets a graph grow from its first nodes by the same factor in each step, with the last step's
   * ids as seeds. Each step must give a valid hierarchy, which stays as it is when it seeds itself.
   */
  static NestedCommunities grow(Graph whole, int firstCount, int steps) {
    Graph graph = firstNodes(whole, firstCount);
    NestedCommunities found = of(graph, HierarchyOptions.DEFAULTS);
    for (int step = 1; step <= steps; step++) {
      long[][] before = allIds(found, graph);
      double factor = Math.pow((double) whole.nodeCount() / firstCount, (double) step / steps);
      graph = firstNodes(whole, (int) Math.round(firstCount * factor));
      found = after(before, graph);
      assertValid(graph, HierarchyOptions.DEFAULTS, found);
      assertThat(
              Arrays.deepEquals(
                  allIds(after(allIds(found, graph), graph), graph), allIds(found, graph)))
          .as("unchanged as its own seed, in step %d", step)
          .isTrue();
    }
    return found;
  }

  /** Groups of up to 20 nodes, hubs and noise; some in pieces, some with weights. */
  static Graph random(Random random, int mostNodes) {
    int nodes = 2 + random.nextInt(mostNodes - 1);
    int group = 2 + random.nextInt(19);
    double inside = random.nextDouble();
    double noise = 3 * Math.pow(random.nextDouble(), 2) / nodes;
    int hubs = random.nextInt(3);
    int kind = random.nextInt(3);
    EdgeList edges = new EdgeList();
    for (int a = 0; a < nodes; a++) {
      for (int b = a + 1; b < nodes; b++) {
        double density = a / group == b / group ? inside : a < hubs ? 0.3 : noise;
        if (random.nextDouble() < density) {
          edges.add(a, b, kind == 0 ? Math.exp(2 * random.nextGaussian()) : 1);
        }
      }
    }
    return Sample.of("random", nodes, edges, random.nextLong()).graph();
  }

  /** Four groups of 64 nodes, in which these cliques lie. The other edges are always the same. */
  static Graph cliquesInGroups(IntUnaryOperator cliqueOf) {
    Random random = new Random(1);
    return Checks.graph(
        256,
        edges ->
            IntStream.range(0, 256 * 256)
                .forEach(
                    pair -> {
                      int a = pair / 256;
                      int b = pair % 256;
                      boolean other =
                          random.nextDouble()
                              < (a / 16 == b / 16 ? 0.02 : a / 64 == b / 64 ? 0.15 : 0.005);
                      if (a < b && (other || cliqueOf.applyAsInt(a) == cliqueOf.applyAsInt(b))) {
                        edges.add(a, b, 1);
                      }
                    }));
  }

  static void clique(EdgeList edges, int from, int to) {
    for (int a = from; a < to; a++) {
      for (int b = a + 1; b < to; b++) {
        edges.add(a, b, 1);
      }
    }
  }

  static IntStream neighbours(Graph graph, int node) {
    return IntStream.range(graph.start(node), graph.end(node)).map(graph::neighbour);
  }

  /** The nodes that a walk from the start reaches through allowed ones. */
  static Set<Integer> reach(Graph graph, int start, IntPredicate allowed) {
    Set<Integer> seen = new HashSet<>(Set.of(start));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      neighbours(graph, open.pop()).filter(allowed).filter(seen::add).forEach(open::push);
    }
    return seen;
  }

  static Map<Integer, Set<Integer>> members(int[] ids) {
    return IntStream.range(0, ids.length)
        .filter(node -> ids[node] >= 0)
        .boxed()
        .collect(Collectors.groupingBy(node -> ids[node], Collectors.toSet()));
  }

  static void assertValid(Graph graph, HierarchyOptions options, NestedCommunities found) {
    Set<Integer> placed = new HashSet<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      Set<Integer> component = placed.contains(node) ? Set.of() : reach(graph, node, any -> true);
      int levels = component.size() < Math.max(2, options.minSize()) ? 0 : found.levelCount();
      assertThat(component).allMatch(member -> found.ids(member).length == levels);
      placed.addAll(component);
    }
    List<Integer> ids = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    for (int level = 0; level < found.levelCount(); level++) {
      int[] own = Levels.at(found, graph, level);
      int[] parents = Levels.at(found, graph, Math.min(level + 1, found.levelCount() - 1));
      Map<Integer, Set<Integer>> communities = members(own);
      communities.forEach(
          (id, nodes) -> {
            int first = nodes.iterator().next();
            assertThat(reach(graph, first, nodes::contains).size())
                .as("connected")
                .isEqualTo(nodes.size());
            assertThat(nodes).as("nested").allMatch(node -> parents[node] == parents[first]);
          });
      ids.addAll(communities.keySet());
      counts.add(communities.size());
    }
    assertThat(ids).doesNotHaveDuplicates();
    assertThat(counts).doesNotHaveDuplicates();
    assertLimits(graph, options, Levels.chosen(found, graph));
  }

  private static void assertLimits(Graph graph, HierarchyOptions options, int[] ids) {
    Map<Integer, Set<Integer>> communities = members(ids);
    options.count().ifPresent(count -> assertThat(communities).hasSize(count));
    int most = options.maxSize().orElse(Integer.MAX_VALUE);
    for (Set<Integer> nodes : communities.values()) {
      assertThat(nodes.size()).isLessThanOrEqualTo(most);
      if (nodes.size() < options.minSize()) {
        assertThat(
                nodes.stream()
                    .flatMapToInt(node -> neighbours(graph, node))
                    .filter(other -> !nodes.contains(other)))
            .as("a small community's neighbours have no room")
            .isNotEmpty()
            .allMatch(
                other ->
                    Objects.requireNonNull(communities.get(ids[other])).size() + nodes.size()
                        > most);
      }
    }
  }

  static void assertSummaryAgrees(Graph graph, NestedCommunities found) {
    double[] strengths = graph.strengths();
    Map<Set<Integer>, Long> finestIds = new HashMap<>();
    for (int level = 0; level < found.levelCount(); level++) {
      int[] ids = Levels.at(found, graph, level);
      Map<Integer, Set<Integer>> members = members(ids);
      double total =
          IntStream.range(0, ids.length).mapToDouble(n -> ids[n] < 0 ? 0 : strengths[n]).sum();
      List<Community> rows = found.communities(level).toList();
      assertThat(rows.stream().map(row -> (int) row.id()))
          .containsExactlyInAnyOrderElementsOf(members.keySet());
      for (Community row : rows) {
        Set<Integer> nodes = Objects.requireNonNull(members.get((int) row.id()));
        ToDoubleFunction<Integer> inside = node -> weightTo(graph, node, nodes::contains);
        double weight = nodes.stream().mapToDouble(inside).sum();
        double volume = nodes.stream().mapToDouble(node -> strengths[node]).sum();
        assertThat(row.level()).isEqualTo(level);
        assertThat(row.chosen()).isEqualTo(level == found.chosenLevel());
        assertThat(row.size()).isEqualTo(nodes.size());
        assertThat(Set.copyOf(row.members())).isEqualTo(nodes);
        assertThat(2 * row.edgeCount())
            .isEqualTo(
                nodes.stream()
                    .flatMapToInt(node -> neighbours(graph, node))
                    .filter(nodes::contains)
                    .count());
        assertThat(row.sameAs().orElse(row.id()))
            .isEqualTo(finestIds.computeIfAbsent(nodes, first -> row.id()));
        assertThat(row.sameAs()).isNotEqualTo(OptionalLong.of(row.id()));
        assertThat(row.parentId())
            .isEqualTo(
                Arrays.stream(found.ids(nodes.iterator().next())).skip(level + 1L).findFirst());
        assertThat(row.share()).isCloseTo(weight / volume, within(1e-9));
        assertThat(row.modularity())
            .isCloseTo(weight / total - Math.pow(volume / total, 2), within(1e-9));
        assertThat(row.leaders()).doesNotHaveDuplicates().isSubsetOf(nodes);
        assertThat(
                row.leaders().stream().mapToDouble(node -> -inside.applyAsDouble(node)).toArray())
            .containsExactly(
                nodes.stream()
                    .mapToDouble(node -> -inside.applyAsDouble(node))
                    .sorted()
                    .limit(3)
                    .toArray(),
                within(1e-9));
      }
    }
  }

  static double weightTo(Graph graph, int node, IntPredicate others) {
    return IntStream.range(graph.start(node), graph.end(node))
        .filter(e -> others.test(graph.neighbour(e)))
        .mapToDouble(graph::weight)
        .sum();
  }
}
