package bands.community.levels;

import bands.community.search.ModularityGraph;
import bands.graph.Partition;
import java.util.Arrays;

/**
 * Measures how coarse a level is. The typical size is the size of a node's community, as a
 * geometric mean over the nodes.
 *
 * <p>A few large communities around hubs do not sway a geometric mean. Tiny components are left
 * out, because they stay the same at every level and would hide the changes in the rest. If all
 * components are tiny, the largest ones count.
 */
final class TypicalSize {
  /** A component of up to this many nodes is tiny. The value was chosen by trial. */
  private static final int LARGEST_TINY_COMPONENT = 10;

  private final int[] sizes;

  /** This holds 1 for each node that counts in the mean, and 0 for the others. */
  private final int[] counted;

  TypicalSize(ModularityGraph graph, Partition components) {
    sizes = graph.sizes();
    int[] componentSizes = components.sums(sizes);
    int least = Math.min(LARGEST_TINY_COMPONENT + 1, Arrays.stream(componentSizes).max().orElse(0));
    counted =
        Arrays.stream(components.labels()).map(c -> componentSizes[c] >= least ? 1 : 0).toArray();
  }

  double of(Partition parts) {
    int[] partSizes = parts.sums(sizes);
    int[] weights = parts.sums(counted);
    double logs = 0;
    for (int part = 0; part < weights.length; part++) {
      logs += weights[part] * StrictMath.log(partSizes[part]);
    }
    return StrictMath.exp(logs / Arrays.stream(weights).sum());
  }
}
