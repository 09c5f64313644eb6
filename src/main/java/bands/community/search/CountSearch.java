package bands.community.search;

import bands.graph.Partition;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds exactly so many communities.
 *
 * <p>It searches for the resolution that gives the count or a few more, and merges the rest away.
 * Under limits on size, connected communities of a given number may not exist, and deciding that is
 * NP-hard. Where the search fails, {@link TreeCuts} packs the nodes more tightly.
 */
public final class CountSearch {
  private static final int MAX_PROBES = 14;
  // The search ends once the resolution is known within this factor.
  private static final double PRECISION = 1.05;
  private static final double FIRST_STRIDE = 2;
  private static final int TREES = 8;

  private final LevelSearch search;
  private final ModularityGraph network;
  private final LevelLimits limits;

  public CountSearch(LevelSearch search) {
    this.search = search;
    network = search.network();
    limits = search.limits();
  }

  /** Stays near the earlier partition, if there is one and the limits allow it. */
  public Partition find(Optional<Partition> earlier) {
    requireRoom();
    Partition found = earlier.flatMap(this::near).or(this::fresh).orElseThrow(this::notFound);
    return search.settle(found, this::resolutionOf, LevelSearch.WIDE_MARGIN);
  }

  public double resolutionOf(Partition parts) {
    return MergingPoints.of(network, parts).resolution();
  }

  private Optional<Partition> fresh() {
    Optional<Partition> searched = bisect(1, search::fresh);
    // With a high least size, only a resolution that tears the groups apart reaches the count.
    boolean tight =
        limits.minSize() > 1 && 3L * limits.minSize() * limits.count() > network.nodeCount();
    if (!tight && searched.isPresent() && search.shortfall(searched.get()) == 0) {
      return searched;
    }
    Optional<Partition> found = best(searched, Stream.concat(ofEvenSize(), fromTrees(0)));
    // Whether a tree fits is luck, so more are tried before a refusal.
    for (int round = 1; found.isEmpty() && round < LevelSearch.tries(network); round++) {
      found = best(found, fromTrees(round * TREES));
    }
    return found;
  }

  /** The best of one partition and of what the others give once they are brought to the limits. */
  private Optional<Partition> best(Optional<Partition> found, Stream<Partition> others) {
    Stream<Partition> repaired =
        others
            .map(parts -> Merging.toMinSize(network, search.pieces(parts, 1), 1, limits))
            .flatMap(parts -> merged(parts, 1).stream());
    return Stream.concat(found.stream(), repaired)
        .min(
            Comparator.comparingLong(search::shortfall)
                .thenComparingDouble(parts -> -network.quality(parts, 1)));
  }

  /** Communities that may grow only to about the mean size. */
  private Stream<Partition> ofEvenSize() {
    return DoubleStream.of(1, 1.1, 1.25, 1.5)
        .mapToInt(
            factor ->
                (int) Math.max(limits.minSize(), factor * network.nodeCount() / limits.count()))
        .mapToObj(most -> new LevelLimits(limits.count(), 1, most))
        .map(even -> Merging.toCount(network, new LevelSearch(network, even).fresh(1), 1, even));
  }

  private Optional<Partition> near(Partition earlier) {
    double shown = resolutionOf(network.connected(earlier));
    Partition pieces = search.pieces(earlier, shown);
    // Newcomers and stray pieces join their neighbours.
    Partition joined =
        Merging.backToCount(
            network, Merging.toMinSize(network, pieces, shown, limits), shown, limits);
    if (limits.allowsCount(joined)) {
      return Optional.of(joined);
    }
    return bisect(
        Math.max(1, shown), resolution -> search.step(pieces, resolution, LevelSearch.WIDE_MARGIN));
  }

  private Optional<Partition> bisect(double first, DoubleFunction<Partition> partitionAt) {
    // Too few communities at low, and too many at high.
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double resolution = first;
    double stride = FIRST_STRIDE;
    Optional<Partition> best = Optional.empty();
    int fewest = Integer.MAX_VALUE;
    for (int probe = 0; probe < MAX_PROBES && high > PRECISION * low; probe++) {
      network.monitor.progress("communities", probe / (2.0 * MAX_PROBES));
      Partition parts = partitionAt.apply(resolution);
      if (parts.count() >= limits.count() && parts.count() <= fewest) {
        Optional<Partition> merged = merged(parts, resolution);
        fewest = merged.isPresent() ? parts.count() : fewest;
        best = merged.isPresent() ? merged : best;
      }
      // A lower resolution would fuse the large communities, and keep tiny ones at the fringe.
      if (fewest == limits.count() || (best.isPresent() && resolution <= 1)) {
        break;
      }
      low = parts.count() < limits.count() ? resolution : low;
      high = parts.count() < limits.count() ? high : resolution;
      resolution =
          low == 0
              ? lower(high, stride)
              : Double.isInfinite(high) ? low * stride : Math.sqrt(low) * Math.sqrt(high);
      stride *= FIRST_STRIDE;
    }
    return best;
  }

  private static double lower(double resolution, double stride) {
    return resolution > 1 ? Math.max(1, resolution / stride) : resolution / stride;
  }

  private Optional<Partition> merged(Partition parts, double resolution) {
    return Optional.of(Merging.toCount(network, parts, resolution, limits))
        .filter(limits::allowsCount);
  }

  private Stream<Partition> fromTrees(int firstSeed) {
    Partition natural = new LevelSearch(network, LevelLimits.NONE).fresh(1);
    Partition mixed = Partition.of(new int[network.nodeCount()]);
    return IntStream.range(firstSeed, firstSeed + TREES)
        .mapToObj(seed -> new TreeCuts(network, seed % 2 == 0 ? natural : mixed, new Random(seed)))
        .flatMap(
            tree ->
                Stream.of(
                    tree.atLeast(limits.minSize()),
                    tree.atLeast(network.nodeCount() / limits.count()),
                    tree.atMost(limits.maxSize())));
  }

  private void requireRoom() {
    int[] sizes = network.components().sums(network.sizes);
    int count = limits.count();
    if (count < sizes.length) {
      Arrays.sort(sizes);
      int largestLeftOut = sizes[sizes.length - 1 - count];
      throw refusal(
          "the graph has " + sizes.length + " components, and a community is connected",
          "Give at least "
              + sizes.length
              + (largestLeftOut < sizes[sizes.length - 1] && hasRoom(sizes, largestLeftOut + 1)
                  ? ", or leave the small components out with minCommunitySize: "
                      + (largestLeftOut + 1)
                  : "; minCommunitySize leaves out smaller components, but not enough of these"));
    }
    long fewest = Arrays.stream(sizes).mapToLong(size -> (size - 1L) / limits.maxSize() + 1).sum();
    if (count < fewest) {
      throw refusal(
          "a maxCommunitySize of "
              + limits.maxSize()
              + " needs at least "
              + fewest
              + " communities",
          "Raise one of the two, or leave it out");
    }
    if (count > network.nodeCount()) {
      throw refusal(
          "only " + network.nodeCount() + " nodes can be in a community",
          "Give a lower count, or leave it out");
    }
    if (!limits.hasMaxSize() && !hasRoom(sizes, limits.minSize())) {
      throw refusal(
          "there are too few nodes for so many with a minCommunitySize of " + limits.minSize(),
          "Lower one of the two, or leave it out");
    }
  }

  private boolean hasRoom(int[] componentSizes, int minSize) {
    return Arrays.stream(componentSizes).map(size -> size / minSize).sum() >= limits.count();
  }

  private IllegalArgumentException notFound() {
    return refusal(
        "no way was found to make so many connected communities within the limits on size",
        "Widen minCommunitySize and maxCommunitySize, or leave communityCount out");
  }

  private IllegalArgumentException refusal(String cause, String remedy) {
    return new IllegalArgumentException(
        "communityCount is " + limits.count() + ", but " + cause + ". " + remedy + ".");
  }
}
