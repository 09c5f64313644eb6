package bands.community.search;

import bands.graph.Graph;
import bands.graph.Partition;
import bands.graph.Permutations;
import java.util.Arrays;
import java.util.List;

/**
 * For each community, the resolution below which it would gain by merging with a neighbour.
 *
 * <p>They show at which resolution a partition was made. A seed does not say that, and a limit on
 * size or count overrides the one that was asked for.
 */
public final class MergingPoints {
  // High, since a partition's own resolution is above all its points; and not the highest, so that
  // two communities that have grown together do not raise it.
  private static final double QUANTILE = 0.8;
  // The resolution is rounded up to so many values for each doubling. A few moves then leave it.
  private static final int GRAIN = 3;

  // 0 for a community without a neighbour of at least its size. Smaller ones do not count, since
  // one stray piece would then speak for a large community.
  private final double[] points;
  private final int[] sizes;

  private MergingPoints(double[] points, int[] sizes) {
    this.points = points;
    this.sizes = sizes;
  }

  /** Of a network whose nodes are the communities. */
  public static MergingPoints of(ModularityGraph level) {
    Graph graph = level.graph;
    double[] points = new double[level.nodeCount()];
    for (int node = 0; node < points.length; node++) {
      level.monitor.check(node);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        int other = graph.neighbour(e);
        if (level.sizes[other] >= level.sizes[node]) {
          double expected = level.volumes[node] * level.volumes[other] / level.totalVolume;
          points[node] = Math.max(points[node], graph.weight(e) / expected);
        }
      }
    }
    return new MergingPoints(points, level.sizes);
  }

  public static MergingPoints of(ModularityGraph network, Partition parts) {
    return of(network.contracted(parts));
  }

  public static MergingPoints of(List<MergingPoints> batches) {
    return new MergingPoints(
        batches.stream().flatMapToDouble(batch -> Arrays.stream(batch.points)).toArray(),
        batches.stream().flatMapToInt(batch -> Arrays.stream(batch.sizes)).toArray());
  }

  /** The resolution above which none merges; 0 if no two are joined. */
  public double highest() {
    return Arrays.stream(points).max().orElse(0);
  }

  /**
   * The resolution below which a good share of the nodes would see their community merge; 0 if no
   * two are joined. Single nodes count only if there is nothing else, since they may be newcomers.
   */
  public double resolution() {
    double withoutSingles = quantile(2);
    double found = withoutSingles > 0 ? withoutSingles : quantile(1);
    return StrictMath.pow(2, Math.ceil(GRAIN * StrictMath.log(found) / StrictMath.log(2)) / GRAIN);
  }

  private double quantile(int minSize) {
    int[] rising =
        Arrays.stream(Permutations.sortedBy(points))
            .filter(c -> points[c] > 0 && sizes[c] >= minSize)
            .toArray();
    double left = QUANTILE * Arrays.stream(rising).map(c -> sizes[c]).sum();
    for (int community : rising) {
      left -= sizes[community];
      if (left <= 0) {
        return points[community];
      }
    }
    return 0;
  }
}
