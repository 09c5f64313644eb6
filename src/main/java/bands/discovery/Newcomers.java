package bands.discovery;

import bands.discovery.order.MultilevelOrder;
import bands.discovery.order.TwoModeOrder;
import bands.discovery.refine.search.Search;
import bands.discovery.segment.Fit;
import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Graphs;
import bands.graph.Groups;
import bands.graph.Permutations;
import bands.model.Model;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Gives the nodes that an {@link Update} adds their first positions: after the stored nodes, in an
 * order of their own. That is already right for a new component. The repair then moves those that
 * have edges to stored nodes.
 */
final class Newcomers {
  private Newcomers() {}

  /**
   * Returns the stored order with the added nodes. Those with edges go before the nodes without
   * edges that end the stored order, and those without edges go last.
   */
  static int[] append(
      Problem problem, Banding stored, BitSet added, int k, Options options, Workers workers) {
    Graph graph = problem.scaled();
    IntPredicate lone = node -> graph.degree(node) == 0;
    int[] kept =
        IntStream.range(0, graph.nodeCount())
            .map(stored::node)
            .filter(node -> !added.get(node))
            .toArray();
    int loneTailStart = kept.length;
    while (loneTailStart > 0 && lone.test(kept[loneTailStart - 1])) {
      loneTailStart--;
    }
    int[] addedWithEdges = added.stream().filter(lone.negate()).toArray();
    int[] ranks =
        graph.shape().isTwoMode()
            ? heaviestFirst(graph, addedWithEdges)
            : amongThemselves(problem, addedWithEdges, k, options, workers);
    int[] ranking =
        List.of(
                Arrays.stream(kept, 0, loneTailStart),
                Arrays.stream(ranks).map(rank -> addedWithEdges[rank]),
                Arrays.stream(kept, loneTailStart, kept.length),
                added.stream().filter(lone))
            .stream()
            .flatMapToInt(part -> part)
            .toArray();
    return graph.shape().isTwoMode() ? TwoModeOrder.layOut(ranking, graph.shape()) : ranking;
  }

  /** Returns the indexes into the array of nodes, by falling strength. */
  private static int[] heaviestFirst(Graph graph, int[] nodes) {
    double[] strengths = graph.strengths();
    return Permutations.sortedBy(Arrays.stream(nodes).mapToDouble(n -> -strengths[n]).toArray());
  }

  /**
   * Orders the nodes by the edges between them, with one start and one chain of the search. It
   * returns indexes into the array of nodes.
   */
  private static int[] amongThemselves(
      Problem problem, int[] nodes, int k, Options options, Workers workers) {
    if (nodes.length < 3) {
      return Permutations.identity(nodes.length);
    }
    Graph whole = problem.scaled();
    Model model = problem.model();
    int[] labels = new int[whole.nodeCount()];
    Arrays.fill(labels, 1);
    Arrays.stream(nodes).forEach(node -> labels[node] = 0);
    Graph part =
        Graphs.subgraphs(whole, Groups.of(labels, 2, workers.monitor()), workers.monitor())
            .apply(0);

    long seed = options.randomSeed();
    int[] start =
        MultilevelOrder.order(part, model == Model.DEGREE_CORRECTED, 0, seed, null, workers)
            .nodes();
    if (options.refinement() != Options.Refinement.SEARCH) {
      return start;
    }
    Fit fit = Fit.exact(part, model, start, Math.min(k, Search.MOST_BANDS), workers);
    int rounds = Math.min(options.refinementRounds(whole), Effort.searchRounds(GraphSize.of(part)));
    return Search.improve(part, model, List.of(fit), new Search.Plan(1, rounds, seed), workers)
        .order();
  }
}
