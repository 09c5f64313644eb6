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

/** An upper estimate of the heap that a discovery takes, from the estimates of its steps. */
public final class Footprint {
  /** The number of bands that estimates assume when it is to be chosen. */
  public static final int ASSUMED_BANDS = 10;

  private Footprint() {}

  /** The peak, with the graph. Negative weights ask for more, before any work is done. */
  public static long bytes(GraphSize size, boolean twoMode, @Nullable Integer k, Options options) {
    int bands = Objects.requireNonNullElse(k, ASSUMED_BANDS);
    int threads = options.concurrency();
    List<Long> methods = Starts.bytes(size, twoMode, options);
    long ordering =
        methods.stream().sorted(Comparator.reverseOrder()).limit(threads).mapToLong(b -> b).sum();
    int fitsAtOnce = Math.min(threads, methods.size());
    long exact = ExactBorders.bytes(size, fitsAtOnce > 1 ? 1 : threads);
    // Widths take room in each order that is fitted, and three times in a run of the search.
    long widths =
        options.isDegreeCorrected()
            ? size.bytes(3 * Exposure.BYTES_PER_NODE, 0, 0)
                * Math.max(methods.size(), Effort.chains(size))
            : 0;
    long fitting =
        Math.max(
            fitsAtOnce
                * (options.borders() == Options.BorderMethod.EXACT
                    ? exact
                    : HeuristicBorders.bytes(size)),
            options.borders() == Options.BorderMethod.EXACT
                ? ExactBorders.bytes(size, threads)
                : 0);
    long refining =
        switch (options.refinement()) {
          case NONE -> 0;
          case SWAP -> fitting + fitsAtOnce * Fit.bytes(size, bands);
          case SEARCH ->
              Math.max(methods.size(), Effort.chains(size))
                  * Search.bytes(
                      size, Objects.requireNonNullElse(k, BandCount.PROVISIONAL_BANDS), threads);
        };
    long scaled =
        k == null || options.mayBeGaussian() || options.isDegreeCorrected()
            ? size.bytes(0, 0, 16)
            : 0;
    long choosing =
        k == null
            ? Math.max(
                NoiseTest.bytes(size, threads),
                ExactBorders.bytes(size, threads) + 2 * Fit.bytes(size, BandCount.MOST_CHOSEN))
            : 0;
    long fits =
        (methods.size() + 1) * Fit.bytes(size, bands)
            + widths
            + size.bytes(StrengthProducts.BYTES_PER_NODE, 0, 0);
    return size.graphBytes()
        + scaled
        + Math.max(ordering, fits + Math.max(choosing, Math.max(fitting, refining)));
  }

  /**
   * The peak of an {@link Update} to k bands, with the graph and the stored order. It is never
   * below that of a fresh discovery, since any number of nodes may be new, and those are ordered as
   * a graph of their own.
   */
  public static long updateBytes(
      GraphSize size, boolean twoMode, int k, int storedBands, Options options) {
    long borders =
        Math.max(
            ExactBorders.bytes(size, options.concurrency()),
            options.borders() == Options.BorderMethod.EXACT ? 0 : HeuristicBorders.bytes(size));
    long repairing =
        size.graphBytes()
            + size.bytes(StrengthProducts.BYTES_PER_NODE, 0, 16)
            + 4 * Fit.bytes(size, k)
            + borders
            + Repair.bytes(size, k);
    return 3 * Fit.bytes(size, storedBands)
        + Math.max(repairing, size.graphBytes() + bytes(size, twoMode, k, options));
  }
}
