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
 * Gives added nodes a first place: after the stored ones, in an order of their own. That is right
 * for a new component. Those with ties to stored nodes move on from there.
 */
final class Newcomers {
  private Newcomers() {}

  /** The stored order with the added nodes, which come before the lone nodes at its end. */
  static int[] append(
      Problem problem, Banding stored, BitSet added, int k, Options options, Workers workers) {
    Graph graph = problem.scaled();
    IntPredicate lone = node -> graph.degree(node) == 0;
    int[] old =
        IntStream.range(0, graph.nodeCount())
            .map(stored::node)
            .filter(node -> !added.get(node))
            .toArray();
    int joinedEnd = old.length;
    while (joinedEnd > 0 && lone.test(old[joinedEnd - 1])) {
      joinedEnd--;
    }
    int[] joined = added.stream().filter(lone.negate()).toArray();
    int[] ranks =
        graph.shape().isTwoMode()
            ? heaviestFirst(graph, joined)
            : amongThemselves(problem, joined, k, options, workers);
    int[] ranking =
        List.of(
                Arrays.stream(old, 0, joinedEnd),
                Arrays.stream(ranks).map(rank -> joined[rank]),
                Arrays.stream(old, joinedEnd, old.length),
                added.stream().filter(lone))
            .stream()
            .flatMapToInt(part -> part)
            .toArray();
    return graph.shape().isTwoMode() ? TwoModeOrder.layOut(ranking, graph.shape()) : ranking;
  }

  private static int[] heaviestFirst(Graph graph, int[] nodes) {
    double[] strengths = graph.strengths();
    return Permutations.sortedBy(Arrays.stream(nodes).mapToDouble(n -> -strengths[n]).toArray());
  }

  /** One start and one run of the search, on the edges between these nodes. */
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
        MultilevelOrder.order(part, model == Model.DEGREE_CORRECTED, 0, seed, workers).nodes();
    if (options.refinement() != Options.Refinement.SEARCH) {
      return start;
    }
    Fit fit = Fit.exact(part, model, start, Math.min(k, Search.MOST_BANDS), workers);
    int rounds = Math.min(options.refinementRounds(whole), Effort.searchRounds(GraphSize.of(part)));
    return Search.improve(part, model, List.of(fit), new Search.Plan(1, rounds, seed), workers)
        .order();
  }
}
