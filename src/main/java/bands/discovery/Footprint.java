package bands.discovery;

import bands.discovery.border.ExactBorders;
import bands.discovery.border.HeuristicBorders;
import bands.discovery.count.BandCount;
import bands.discovery.count.NoiseTest;
import bands.discovery.refine.repair.Repair;
import bands.discovery.refine.search.Search;
import bands.discovery.segment.Fit;
import bands.discovery.segment.StrengthProducts;
import bands.graph.Effort;
import bands.graph.Exposure;
import bands.graph.GraphSize;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that a discovery or an update takes at its peak, and errs on the high side.
 *
 * <p>Each step estimates its own arrays, in a {@code bytes} method beside the code that allocates
 * them. This class adds up the steps that hold memory at the same time, and takes the largest of
 * those that follow each other. The benchmark's part {@code memory} compares the estimate with the
 * real peak.
 */
public final class Footprint {
  /**
   * The number of bands that an estimate assumes when k is left out. It is half of the most that
   * are ever chosen.
   */
  public static final int ASSUMED_BANDS = 10;

  private Footprint() {}

  /**
   * Returns the peak of a discovery, including the graph. A graph with negative weights needs more,
   * which the discovery reserves before it does any work.
   *
   * @param k the number of bands, or null if it is to be chosen
   */
  public static long bytes(GraphSize size, boolean twoMode, @Nullable Integer k, Options options) {
    int bands = Objects.requireNonNullElse(k, ASSUMED_BANDS);
    int threads = options.concurrency();
    List<Long> starts = Starts.bytes(size, twoMode, options);
    int fitsAtOnce = Math.min(threads, starts.size());
    int chains = Math.max(starts.size(), Effort.chains(size));

    long ordering =
        starts.stream().sorted(Comparator.reverseOrder()).limit(threads).mapToLong(b -> b).sum();
    long fitting = borderBytes(size, fitsAtOnce, options);
    long refining =
        switch (options.refinement()) {
          case NONE -> 0;
          case SWAP -> fitting + fitsAtOnce * Fit.bytes(size, bands);
          case SEARCH ->
              chains
                  * Search.bytes(
                      size, Objects.requireNonNullElse(k, BandCount.PROVISIONAL_BANDS), threads);
        };
    long choosing = k == null ? choosingBytes(size, threads) : 0;

    boolean mayScale = k == null || options.mayBeGaussian() || options.isDegreeCorrected();
    long scaledWeights = mayScale ? scaledWeightBytes(size) : 0;
    // Each order that is fitted has an exposure, and each chain of the search has three.
    long exposures =
        options.isDegreeCorrected() ? chains * size.perNode(3 * Exposure.BYTES_PER_NODE) : 0;
    long fits =
        (starts.size() + 1) * Fit.bytes(size, bands)
            + exposures
            + size.perNode(StrengthProducts.BYTES_PER_NODE);
    return size.graphBytes()
        + scaledWeights
        + Math.max(ordering, fits + Math.max(choosing, Math.max(fitting, refining)));
  }

  /**
   * Returns the peak of an {@link Update} to k bands, including the graph and the stored order. It
   * is never below that of a fresh discovery, since any number of nodes may be new, and those are
   * ordered as a graph of their own.
   */
  public static long updateBytes(
      GraphSize size, boolean twoMode, int k, int storedBands, Options options) {
    long borders =
        Math.max(
            ExactBorders.bytes(size, options.concurrency()),
            options.borders() == Options.BorderMethod.EXACT ? 0 : HeuristicBorders.bytes(size));
    long fits = 4 * Fit.bytes(size, k) + size.perNode(StrengthProducts.BYTES_PER_NODE);
    long repairing =
        size.graphBytes() + scaledWeightBytes(size) + fits + borders + Repair.bytes(size, k);
    long orderingNewNodes = size.graphBytes() + bytes(size, twoMode, k, options);
    // The stored order is held as it was given, as a nested copy, and as a banding.
    long storedOrder = 3 * Fit.bytes(size, storedBands);
    return storedOrder + Math.max(repairing, orderingNewNodes);
  }

  /**
   * Returns the bytes for finding borders: for several starts on a thread each, or for one order on
   * all threads.
   */
  private static long borderBytes(GraphSize size, int fitsAtOnce, Options options) {
    if (options.borders() == Options.BorderMethod.HEURISTIC) {
      return fitsAtOnce * HeuristicBorders.bytes(size);
    }
    return Math.max(
        fitsAtOnce * ExactBorders.bytes(size, 1), ExactBorders.bytes(size, options.concurrency()));
  }

  /** Returns the bytes for choosing k, which first tests for noise and then counts the bands. */
  private static long choosingBytes(GraphSize size, int threads) {
    long counting = ExactBorders.bytes(size, threads) + 2 * Fit.bytes(size, BandCount.MOST_CHOSEN);
    return Math.max(NoiseTest.bytes(size, threads), counting);
  }

  /**
   * Returns the bytes of the {@link Problem#scaled} graph, which has its own weight at both ends of
   * each edge and shares its other arrays.
   */
  private static long scaledWeightBytes(GraphSize size) {
    return size.perWeight(2 * Double.BYTES);
  }
}
