package bands.community.search;

import bands.graph.Effort;
import bands.graph.GraphSize;
import bands.graph.Partition;
import bands.graph.Permutations;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Finds one level: connected communities of high modularity, within limits. */
public record LevelSearch(ModularityGraph network, LevelLimits limits) {
  /** How far a move's gains must exceed its losses to change a level of a given resolution. */
  public static final double MARGIN = 1.35;

  /** The same where the resolution is only read from the partition, and so is less sure. */
  public static final double WIDE_MARGIN = 1.6;

  // Keeps rounding errors from moving nodes to and fro.
  private static final double NO_MARGIN = 1 + 1e-9;
  private static final double LEAST_GAIN = 1e-12;
  // Under a count, a split costs a merge elsewhere, and many nodes their id. In modularity.
  private static final double LEAST_GAIN_OF_EXCHANGE = 0.01;
  private static final int ITERATIONS = 2;

  /** Ends any loop that runs until nothing changes. Real graphs take a few rounds. */
  public static final int MAX_ROUNDS = 32;

  private static final int MAX_TRIES = 8;

  /** How many tries a graph of this size can afford. */
  public static int tries(ModularityGraph whole) {
    return tries(whole, Effort.workForCommunityTries());
  }

  private static int tries(ModularityGraph whole, long work) {
    return (int) Math.min(MAX_TRIES, work / GraphSize.of(whole.graph).work());
  }

  /** Communities from single nodes. The sizes hold, and the count is left open. */
  public Partition fresh(double resolution) {
    // One try can end 2% short, and seeds would carry that on, so a whole level gets more.
    return fresh(resolution, tries(network, 2 * Effort.workForCommunityTries()), ITERATIONS);
  }

  /** The best of so many tries, but at least one, each of so many iterations. */
  public Partition fresh(double resolution, int tries, int iterations) {
    Partition best = attempt(resolution, iterations, null);
    for (int seed = 1; seed < tries; seed++) {
      Partition other = attempt(resolution, iterations, new Random(seed));
      best = network.quality(other, resolution) > network.quality(best, resolution) ? other : best;
    }
    return best;
  }

  private Partition attempt(double resolution, int iterations, @Nullable Random shuffle) {
    Leiden leiden = new Leiden(resolution, NO_MARGIN, limits.maxSize(), shuffle);
    Partition parts = Partition.singletons(network.nodeCount());
    for (int i = 0; i < iterations; i++) {
      parts = leiden.improve(network, parts);
    }
    return Merging.toMinSize(network, parts, resolution, limits);
  }

  /** An earlier partition, in connected pieces of which none is too large. */
  public Partition pieces(Partition earlier, double resolution) {
    Partition pieces = network.connected(earlier);
    int[] sizes = pieces.sums(network.sizes);
    if (Arrays.stream(sizes).allMatch(size -> size <= limits.maxSize())) {
      return pieces;
    }
    int[] kept =
        Arrays.stream(pieces.labels()).map(c -> sizes[c] > limits.maxSize() ? -1 : c).toArray();
    int[] all = Permutations.identity(kept.length);
    return new Leiden(resolution, MARGIN, limits.maxSize(), null)
        .improve(network.inside(pieces, all, all), Partition.of(kept));
  }

  /** Makes the moves that gain by the margin. The sizes hold, and the count is left open. */
  Partition step(Partition start, double resolution, double margin) {
    Partition moved =
        new Leiden(resolution, margin, limits.maxSize(), null).improve(network, start);
    return Merging.toMinSize(network, moved, resolution, limits);
  }

  /**
   * Takes steps for as long as they gain and keep the limits.
   *
   * @param start connected communities, none too large, and as many as a count asks for
   * @param resolutionOf the resolution at which to judge a partition
   */
  public Partition settle(
      Partition start, ToDoubleFunction<Partition> resolutionOf, double margin) {
    Partition parts = start;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double resolution = resolutionOf.applyAsDouble(parts);
      Partition moved = step(parts, resolution, margin);
      Partition next = Merging.backToCount(network, moved, resolution, limits);
      double leastGain = limits.allowsCount(moved) ? LEAST_GAIN : LEAST_GAIN_OF_EXCHANGE;
      if (next.equals(parts) || !isBetter(next, parts, resolution, leastGain)) {
        break;
      }
      parts = next;
    }
    return parts;
  }

  /** How many nodes the communities below the least size lack. */
  long shortfall(Partition parts) {
    return Arrays.stream(parts.sums(network.sizes))
        .mapToLong(size -> Math.max(0, limits.minSize() - size))
        .sum();
  }

  /** Whether no community is too small but for lack of room beside it. */
  private boolean keepsMinSize(Partition parts) {
    return Merging.toMinSize(network, parts, 1, limits).equals(parts);
  }

  private boolean isBetter(Partition next, Partition last, double resolution, double leastGain) {
    if (limits.hasCount() && (!limits.allowsCount(next) || shortfall(next) > shortfall(last))) {
      return false;
    }
    return network.quality(next, resolution) > network.quality(last, resolution) + leastGain
        || !keepsMinSize(last);
  }
}
