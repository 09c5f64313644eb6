package bands.community.search;

import bands.graph.Effort;
import bands.graph.GraphSize;
import bands.graph.Partition;
import bands.graph.Permutations;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds one level: connected communities of high modularity, within limits.
 *
 * <p>A search starts either {@link #fresh} from single nodes, or from the {@link #pieces} of an
 * earlier partition, and ends with {@link #settle}. In each of these, {@link Leiden} moves the
 * nodes without exceeding the greatest size, and {@link Merging} enforces the least size and the
 * count.
 *
 * <p>Settling makes only the moves whose gains exceed their losses by a margin. A small change to
 * the graph then moves few nodes, and most keep their ids. The margins and the other constants were
 * chosen by trial.
 */
public record LevelSearch(ModularityGraph graph, LevelLimits limits) {
  /** The margin for settling at a resolution that the caller has given. */
  public static final double MARGIN = 1.35;

  /** The margin for settling at a resolution that is only estimated, and so is less sure. */
  public static final double WIDE_MARGIN = 1.6;

  /**
   * A fresh search takes every gain. This margin only keeps rounding errors from moving nodes to
   * and fro.
   */
  private static final double NO_MARGIN = 1 + 1e-9;

  /** A round of settling that gains no more modularity than this has only met rounding errors. */
  private static final double LEAST_GAIN = 1e-12;

  /**
   * The modularity that a round must gain if its moves change the number of communities although
   * that is fixed. A split must then be paid for by a merge elsewhere, which changes the ids of
   * many nodes.
   */
  private static final double LEAST_GAIN_OF_EXCHANGE = 0.01;

  /** Each fresh try at a whole level makes this many iterations of the Leiden method. */
  private static final int ITERATIONS = 2;

  /** This bounds every loop that repeats until nothing changes. Real graphs take a few rounds. */
  public static final int MAX_ROUNDS = 32;

  /** Even the smallest graph gets no more than this many fresh tries. */
  private static final int MAX_TRIES = 8;

  /** Gives the number of tries that a graph of this size can afford. It is 0 for a large graph. */
  public static int tries(ModularityGraph whole) {
    return tries(whole, Effort.workForCommunityTries());
  }

  private static int tries(ModularityGraph whole, long work) {
    return (int) Math.min(MAX_TRIES, work / GraphSize.of(whole.edges()).work());
  }

  /** Finds communities from single nodes. They obey the limits on size, but may miss the count. */
  public Partition fresh(double resolution) {
    // A single try can end 2% below the best modularity, and seeds would pass that loss on to later
    // calls. So these tries get twice the work that Effort allows for others.
    return fresh(resolution, tries(graph, 2 * Effort.workForCommunityTries()), ITERATIONS);
  }

  /**
   * Finds communities from single nodes in the given number of tries, but at least one, and gives
   * the best. The tries differ in the order in which they visit the nodes.
   */
  public Partition fresh(double resolution, int tries, int iterations) {
    Partition best = singleTry(resolution, iterations, null);
    for (int randomSeed = 1; randomSeed < tries; randomSeed++) {
      Partition other = singleTry(resolution, iterations, new Random(randomSeed));
      best = graph.quality(other, resolution) > graph.quality(best, resolution) ? other : best;
    }
    return best;
  }

  private Partition singleTry(double resolution, int iterations, @Nullable Random shuffle) {
    Leiden leiden = new Leiden(resolution, NO_MARGIN, limits.maxSize(), shuffle);
    Partition parts = Partition.singletons(graph.nodeCount());
    for (int i = 0; i < iterations; i++) {
      parts = leiden.improve(graph, parts);
    }
    return Merging.toMinSize(graph, parts, resolution, limits);
  }

  /**
   * Splits an earlier partition into connected pieces. A piece above the greatest size is broken
   * into single nodes, which then form smaller communities.
   */
  public Partition pieces(Partition earlier, double resolution) {
    Partition pieces = graph.connectedPieces(earlier);
    int[] sizes = pieces.sums(graph.sizes());
    if (Arrays.stream(sizes).allMatch(size -> size <= limits.maxSize())) {
      return pieces;
    }
    int[] kept =
        Arrays.stream(pieces.labels()).map(c -> sizes[c] > limits.maxSize() ? -1 : c).toArray();
    int[] all = Permutations.identity(kept.length);
    return new Leiden(resolution, MARGIN, limits.maxSize(), null)
        .improve(graph.inside(pieces, all, all), Partition.of(kept));
  }

  /**
   * Makes the moves that gain by the margin, in one iteration of the Leiden method. The result
   * obeys the limits on size, but may miss the count.
   */
  Partition step(Partition start, double resolution, double margin) {
    Partition moved = new Leiden(resolution, margin, limits.maxSize(), null).improve(graph, start);
    return Merging.toMinSize(graph, moved, resolution, limits);
  }

  /**
   * Improves a partition step by step, for as long as a step gains and keeps the limits.
   *
   * @param start connected communities of which none is too large. If the limits have a count,
   *     there must be that many.
   * @param resolutionOf gives the resolution at which to improve a partition
   */
  public Partition settle(
      Partition start, ToDoubleFunction<Partition> resolutionOf, double margin) {
    Partition parts = start;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double resolution = resolutionOf.applyAsDouble(parts);
      Partition moved = step(parts, resolution, margin);
      Partition next = Merging.smallestToCount(graph, moved, resolution, limits);
      double leastGain = limits.allowsCount(moved) ? LEAST_GAIN : LEAST_GAIN_OF_EXCHANGE;
      if (next.equals(parts) || !isBetter(next, parts, resolution, leastGain)) {
        break;
      }
      parts = next;
    }
    return parts;
  }

  /** Counts how many nodes the communities below the least size lack in all. */
  long shortfall(Partition parts) {
    return Arrays.stream(parts.sums(graph.sizes()))
        .mapToLong(size -> Math.max(0, limits.minSize() - size))
        .sum();
  }

  /**
   * Tells whether every community has the least size, or else has no neighbour with room for it.
   */
  private boolean keepsMinSize(Partition parts) {
    // The resolution only ranks the joins, and here it matters only whether there is any.
    return Merging.toMinSize(graph, parts, 1, limits).equals(parts);
  }

  /**
   * Tells whether settling should go on from the next partition. It must gain modularity, unless
   * the last one broke the least size. Under a count, it must also have that count, and fall no
   * further short of the least size.
   */
  private boolean isBetter(Partition next, Partition last, double resolution, double leastGain) {
    if (limits.hasCount() && (!limits.allowsCount(next) || shortfall(next) > shortfall(last))) {
      return false;
    }
    return graph.quality(next, resolution) > graph.quality(last, resolution) + leastGain
        || !keepsMinSize(last);
  }
}
