package bands.community.search;

import bands.graph.Graph;
import bands.graph.Partition;
import bands.graph.Permutations;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates the resolution at which a partition was made. Seeds do not say that, and a limit on
 * size or count overrides the resolution that was asked for.
 *
 * <p>A community's <em>merging point</em> is the resolution below which it would gain modularity by
 * merging with a neighbour. That is the weight between the two, divided by the weight that their
 * strengths would put there by chance. A partition that was found at some resolution has its
 * merging points below that resolution, so the high ones are an estimate of it.
 */
public final class MergingPoints {
  /**
   * The estimate is this quantile of the merging points. It is high because the true resolution
   * lies above them all. It is not the highest, so that two communities that have since grown
   * together do not raise it. The value was chosen by trial.
   */
  private static final double QUANTILE = 0.8;

  /**
   * The estimate is rounded up to a scale with this many steps for each doubling, so that moving a
   * few nodes seldom changes it. The value was chosen by trial.
   */
  private static final int STEPS_PER_DOUBLING = 3;

  /**
   * The merging point of each community. Only neighbours of at least its own size count, or one
   * stray piece would decide for a large community. Without such a neighbour the point is 0.
   */
  private final double[] points;

  private final int[] sizes;

  private MergingPoints(double[] points, int[] sizes) {
    this.points = points;
    this.sizes = sizes;
  }

  /** Computes the merging points for a graph in which each node is a community. */
  public static MergingPoints of(ModularityGraph level) {
    Graph edges = level.edges();
    double[] points = new double[level.nodeCount()];
    for (int node = 0; node < points.length; node++) {
      level.monitor().check(node);
      for (int e = edges.start(node); e < edges.end(node); e++) {
        int other = edges.neighbour(e);
        if (level.sizes()[other] >= level.sizes()[node]) {
          double expected =
              level.strengths()[node] * level.strengths()[other] / level.totalStrength();
          points[node] = Math.max(points[node], edges.weight(e) / expected);
        }
      }
    }
    return new MergingPoints(points, level.sizes());
  }

  /** Computes the merging points of the parts of a partition. */
  public static MergingPoints of(ModularityGraph graph, Partition parts) {
    return of(graph.contracted(parts));
  }

  /** Combines the merging points of graphs that share no community. */
  public static MergingPoints of(List<MergingPoints> batches) {
    return new MergingPoints(
        batches.stream().flatMapToDouble(batch -> Arrays.stream(batch.points)).toArray(),
        batches.stream().flatMapToInt(batch -> Arrays.stream(batch.sizes)).toArray());
  }

  /** Gives the resolution above which no two communities merge, or 0 if no edge joins two. */
  public double highest() {
    return Arrays.stream(points).max().orElse(0);
  }

  /**
   * Estimates the partition's resolution, or gives 0 if no edge joins two communities. Communities
   * of a single node count only if no other has a merging point, since they may be new nodes that
   * have not been placed yet.
   */
  public double resolution() {
    double withoutSingles = quantile(2);
    double found = withoutSingles > 0 ? withoutSingles : quantile(1);
    return StrictMath.pow(
        2,
        Math.ceil(STEPS_PER_DOUBLING * StrictMath.log(found) / StrictMath.log(2))
            / STEPS_PER_DOUBLING);
  }

  /**
   * Gives the quantile of the merging points of the communities of at least this size. Each counts
   * once for each of its nodes.
   */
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
