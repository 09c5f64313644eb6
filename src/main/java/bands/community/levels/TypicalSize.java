package bands.community.levels;

import bands.community.search.ModularityGraph;
import bands.graph.Partition;
import java.util.Arrays;

/**
 * How coarse a level is: the size of a node's community, as a geometric mean over the nodes. A few
 * large communities around hubs do not sway that mean, and tiny components, which are the same at
 * every level, are left out of it.
 */
final class TypicalSize {
  private static final int TINY = 10;

  private final int[] sizes;
  // 1 for each node that counts.
  private final int[] counted;

  TypicalSize(ModularityGraph network, Partition components) {
    sizes = network.sizes;
    int[] componentSizes = components.sums(sizes);
    int least = Math.min(TINY + 1, Arrays.stream(componentSizes).max().orElse(0));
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
