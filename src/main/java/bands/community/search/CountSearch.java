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
 * Finds a level with an exact number of communities.
 *
 * <p>It searches for a resolution that gives that number or a few more, and merges communities
 * until the number is right. With limits on size, that can fail. Connected communities of the given
 * number and sizes may not even exist, and deciding whether they do is NP-hard. So the search then
 * tries communities of even size and those that {@link TreeCuts} cuts from spanning trees, and
 * refuses the count if none fits. The constants were chosen by trial.
 */
public final class CountSearch {
  /** At most this many resolutions are tried. Each costs a whole search for a level. */
  private static final int MAX_PROBES = 14;

  /** The search ends once the resolution is known within this factor. */
  private static final double PRECISION = 1.05;

  /**
   * Until the right resolution is bracketed, each probe changes it by a stride. The stride starts
   * at this factor, and grows by it with every probe.
   */
  private static final double FIRST_STRIDE = 2;

  /** This many random spanning trees are cut before the best result is taken. */
  private static final int TREES_PER_ROUND = 8;

  private final LevelSearch search;
  private final ModularityGraph graph;
  private final LevelLimits limits;

  public CountSearch(LevelSearch search) {
    this.search = search;
    graph = search.graph();
    limits = search.limits();
  }

  /**
   * Finds the communities. It stays near the earlier partition, if there is one and the limits
   * allow it.
   *
   * @throws IllegalArgumentException if the count is impossible, or no way to reach it was found
   */
  public Partition find(Optional<Partition> earlier) {
    refuseImpossibleCount();
    Partition found =
        earlier.flatMap(this::fromSeeds).or(this::fromScratch).orElseThrow(this::notFound);
    return search.settle(found, this::resolutionOf, LevelSearch.WIDE_MARGIN);
  }

  /** Estimates the resolution at which the partition could have been found. */
  public double resolutionOf(Partition parts) {
    return MergingPoints.of(graph, parts).resolution();
  }

  private Optional<Partition> fromScratch() {
    Optional<Partition> searched = bisect(1, search::fresh);
    // If the least size is above a third of the mean size, only a resolution that tears the natural
    // groups apart reaches the count. The other methods may then do better, so they are tried too.
    boolean tight =
        limits.minSize() > 1 && 3L * limits.minSize() * limits.count() > graph.nodeCount();
    if (!tight && searched.isPresent() && search.shortfall(searched.get()) == 0) {
      return searched;
    }
    Optional<Partition> found = best(searched, Stream.concat(ofEvenSize(), fromTrees(0)));
    // Whether a random tree can be cut within the limits is luck, so more are tried before the
    // count is refused.
    for (int round = 1; found.isEmpty() && round < LevelSearch.tries(graph); round++) {
      found = best(found, fromTrees(round * TREES_PER_ROUND));
    }
    return found;
  }

  /**
   * Brings the other partitions within the limits where that is possible, and gives the best of
   * them and the one found before. The best one falls least short of the least size, and among
   * equals has the highest modularity.
   */
  private Optional<Partition> best(Optional<Partition> found, Stream<Partition> others) {
    Stream<Partition> repaired =
        others
            .map(parts -> Merging.toMinSize(graph, search.pieces(parts, 1), 1, limits))
            .flatMap(parts -> mergeToCount(parts, 1).stream());
    return Stream.concat(found.stream(), repaired)
        .min(
            Comparator.comparingLong(search::shortfall)
                .thenComparingDouble(parts -> -graph.quality(parts, 1)));
  }

  /**
   * Gives partitions whose communities were only allowed to grow to between 1 and 1.5 times the
   * mean size.
   */
  private Stream<Partition> ofEvenSize() {
    return DoubleStream.of(1, 1.1, 1.25, 1.5)
        .mapToInt(
            factor -> (int) Math.max(limits.minSize(), factor * graph.nodeCount() / limits.count()))
        .mapToObj(most -> new LevelLimits(limits.count(), 1, most))
        .map(even -> Merging.toCount(graph, new LevelSearch(graph, even).fresh(1), 1, even));
  }

  /** Reaches the count with few changes to an earlier partition. */
  private Optional<Partition> fromSeeds(Partition earlier) {
    double estimated = resolutionOf(graph.connectedPieces(earlier));
    Partition pieces = search.pieces(earlier, estimated);
    // New nodes and pieces that broke off add to the count, so they join their neighbours first.
    Partition joined =
        Merging.smallestToCount(
            graph, Merging.toMinSize(graph, pieces, estimated, limits), estimated, limits);
    if (limits.allowsCount(joined)) {
      return Optional.of(joined);
    }
    return bisect(
        Math.max(1, estimated),
        resolution -> search.step(pieces, resolution, LevelSearch.WIDE_MARGIN));
  }

  /**
   * Searches for the resolution that gives the count, or as few communities more as it can, and
   * merges the surplus. The result is empty if no probe could be merged to the count.
   *
   * @param first the resolution of the first probe
   * @param partitionAt finds communities at a given resolution
   */
  private Optional<Partition> bisect(double first, DoubleFunction<Partition> partitionAt) {
    // The resolution low gave too few communities, and high gave enough or too many.
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double resolution = first;
    double stride = FIRST_STRIDE;
    Optional<Partition> best = Optional.empty();
    int fewest = Integer.MAX_VALUE;
    for (int probe = 0; probe < MAX_PROBES && high > PRECISION * low; probe++) {
      graph.monitor().progress("communities", probe / (2.0 * MAX_PROBES));
      Partition parts = partitionAt.apply(resolution);
      if (parts.count() >= limits.count() && parts.count() <= fewest) {
        Optional<Partition> merged = mergeToCount(parts, resolution);
        fewest = merged.isPresent() ? parts.count() : fewest;
        best = merged.isPresent() ? merged : best;
      }
      // Below resolution 1, the search would fuse the large communities and keep tiny ones at the
      // fringe. Merging the surplus gives a better result, so the search stops here.
      if (fewest == limits.count() || (best.isPresent() && resolution <= 1)) {
        break;
      }
      low = parts.count() < limits.count() ? resolution : low;
      high = parts.count() < limits.count() ? high : resolution;
      resolution =
          low == 0
              ? lowerResolution(high, stride)
              : Double.isInfinite(high) ? low * stride : Math.sqrt(low) * Math.sqrt(high);
      stride *= FIRST_STRIDE;
    }
    return best;
  }

  /** Divides the resolution by the stride, but stops at 1 on the way down. */
  private static double lowerResolution(double resolution, double stride) {
    return resolution > 1 ? Math.max(1, resolution / stride) : resolution / stride;
  }

  /** Merges communities down to the count. The result is empty if that does not reach the count. */
  private Optional<Partition> mergeToCount(Partition parts, double resolution) {
    return Optional.of(Merging.toCount(graph, parts, resolution, limits))
        .filter(limits::allowsCount);
  }

  /**
   * Cuts random spanning trees in three ways each. Every second tree follows the communities that
   * plain modularity finds, and the others ignore them.
   */
  private Stream<Partition> fromTrees(int firstSeed) {
    Partition natural = new LevelSearch(graph, LevelLimits.NONE).fresh(1);
    Partition mixed = Partition.of(new int[graph.nodeCount()]);
    return IntStream.range(firstSeed, firstSeed + TREES_PER_ROUND)
        .mapToObj(seed -> new TreeCuts(graph, seed % 2 == 0 ? natural : mixed, new Random(seed)))
        .flatMap(
            tree ->
                Stream.of(
                    tree.atLeast(limits.minSize()),
                    tree.atLeast(graph.nodeCount() / limits.count()),
                    tree.atMost(limits.maxSize())));
  }

  /** Refuses a count that the sizes of the components alone rule out, and says what would help. */
  private void refuseImpossibleCount() {
    int[] sizes = graph.components().sums(graph.sizes());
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
    if (count > graph.nodeCount()) {
      throw refusal(
          "only " + graph.nodeCount() + " nodes can be in a community",
          "Give a lower count, or leave it out");
    }
    if (!limits.hasMaxSize() && !hasRoom(sizes, limits.minSize())) {
      throw refusal(
          "there are too few nodes for so many with a minCommunitySize of " + limits.minSize(),
          "Lower one of the two, or leave it out");
    }
  }

  /**
   * Tells whether the components have enough nodes for the count, if every community has this size.
   */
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
