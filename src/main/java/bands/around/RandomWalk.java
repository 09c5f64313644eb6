package bands.around;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.neighbourhood.Scores;
import bands.neighbourhood.TopK;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A short random walk from the sources. At each step it follows one of its node's edges, chosen in
 * proportion to their weights. This class holds the chance of being at each node after each step. A
 * walk that takes an edge that has not been read is lost.
 */
final class RandomWalk {
  /**
   * A node's closeness sums its chances from this step on. Step 1 would only repeat the sources'
   * own edges, whether they lead into a group or out of it.
   */
  static final int FIRST_STEP = 2;

  /** A longer walk forgets where it began, and a shorter one does not fill a large group. */
  static final int LAST_STEP = 10;

  /** This covers the chances of up to 12 steps, the strengths, and the closeness. */
  static final int BYTES_PER_NODE = (LAST_STEP + 4) * Double.BYTES;

  /**
   * Chances are divided by strength, or else hubs would come first everywhere. That alone would put
   * leaves first, so two amounts are added to each strength: a share of the mean strength of the
   * nodes reached, and a share of the sources' mean strength. The second makes a hub's closest
   * nodes those that share many of its edges. Both shares were chosen by trial.
   */
  private static final double SHARE_OF_REACHED = 0.05;

  private static final double SHARE_OF_SOURCES = 0.1;

  private static final int MOST_VIA = 3;

  private final Graph graph;
  private final double[] strengths;
  private final double sourceStrength;
  private final double[][] chances;

  RandomWalk(KnownGraph known, List<Source> sources, int steps, Monitor monitor) {
    graph = known.graph();
    strengths = known.strengths();
    chances = new double[steps + 1][graph.nodeCount()];
    sourceStrength = start(sources, chances[0]);
    for (int step = 1; step <= steps; step++) {
      advance(chances[step - 1], chances[step], monitor);
    }
  }

  /**
   * Sets the chance of starting at each source, in proportion to its weight times its strength.
   * Every edge of equally weighted sources then carries the same, so a source with a single edge
   * does not decide the answer.
   *
   * @return the weighted mean strength of the sources that have edges
   */
  private double start(List<Source> sources, double[] chance) {
    List<Source> joined = sources.stream().filter(source -> strengths[source.key()] > 0).toList();
    // Dividing by the heaviest keeps the sums finite.
    double heaviest = joined.stream().mapToDouble(Source::weight).max().orElse(1);
    double totalWeight = 0;
    for (Source source : joined) {
      totalWeight += source.weight() / heaviest;
      chance[source.key()] = source.weight() / heaviest * strengths[source.key()];
    }
    double total = Arrays.stream(chance).sum();
    joined.forEach(source -> chance[source.key()] /= total);
    return joined.isEmpty() ? 0 : total / totalWeight;
  }

  private void advance(double[] before, double[] after, Monitor monitor) {
    for (int node = 0; node < before.length; node++) {
      monitor.check(node);
      if (before[node] > 0) {
        double perWeight = before[node] / strengths[node];
        for (int e = graph.start(node); e < graph.end(node); e++) {
          after[graph.neighbour(e)] += perWeight * graph.weight(e);
        }
      }
    }
  }

  /**
   * How close each node is to the sources, judged by its chances from the given step to the last.
   * It is 0 for a node that the walk does not reach in those steps.
   */
  double[] closeness(int firstStep) {
    double[] closeness = new double[strengths.length];
    Arrays.setAll(closeness, node -> chance(node, firstStep, chances.length - 1));
    double meanStrength =
        IntStream.range(0, closeness.length)
            .filter(node -> closeness[node] > 0)
            .mapToDouble(node -> strengths[node])
            .average()
            .orElse(1);
    double added = SHARE_OF_REACHED * meanStrength + SHARE_OF_SOURCES * sourceStrength;
    Arrays.setAll(
        closeness,
        node -> Scores.rounded(closeness[node] * (meanStrength / (strengths[node] + added))));
    return closeness;
  }

  /**
   * The neighbours from which a node gains most, the best first. A neighbour's gain is the chance
   * that arrives from it, less what the node had passed to it a step before. Without that
   * deduction, a leaf of the node would count as a reason for it.
   */
  IntList via(int node) {
    int last = chances.length - 1;
    double passedOn = chance(node, 0, last - 2) / strengths[node];
    TopK best = new TopK(MOST_VIA);
    for (int e = graph.start(node); e < graph.end(node); e++) {
      int other = graph.neighbour(e);
      double arriving = chance(other, 0, last - 1) / strengths[other];
      if (Scores.rounded(arriving) > Scores.rounded(passedOn)) {
        best.offer(other, Scores.rounded(graph.weight(e) * (arriving - passedOn)));
      }
    }
    return IntList.of(best.keys());
  }

  private double chance(int node, int firstStep, int lastStep) {
    double sum = 0;
    for (int step = firstStep; step <= lastStep; step++) {
      sum += chances[step][node];
    }
    return sum;
  }
}
