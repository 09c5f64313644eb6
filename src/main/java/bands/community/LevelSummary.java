package bands.community;

import bands.community.search.ModularityGraph;
import bands.graph.Groups;
import bands.graph.Partition;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The figures of a level's communities, from one pass over the edges. */
final class LevelSummary {
  private static final int LEADERS = 3;

  private final ModularityGraph network;
  private final Groups members;
  // By node.
  private final double[] weightsInside;
  // By community.
  private final double[] insides;
  private final double[] volumes;

  LevelSummary(ModularityGraph network, Partition parts) {
    this.network = network;
    members = Groups.of(parts.labels(), parts.count(), network.monitor);
    weightsInside = new double[network.nodeCount()];
    for (int node = 0; node < weightsInside.length; node++) {
      network.monitor.check(node);
      weightsInside[node] = network.weightInside(node, parts);
    }
    insides = parts.sums(weightsInside);
    volumes = parts.sums(network.volumes);
  }

  int firstMember(int part) {
    return members.member(members.start(part));
  }

  int size(int part) {
    return members.size(part);
  }

  double share(int part) {
    return insides[part] / volumes[part];
  }

  double modularity(int part) {
    double expected = volumes[part] / network.totalVolume;
    return insides[part] / network.totalVolume - expected * expected;
  }

  /** Of equals, the one earlier in the order leads. */
  IntStream leaders(int part) {
    int[] nodes = members.members(part);
    IntArrays.mergeSort(nodes, (a, b) -> Double.compare(weightsInside[b], weightsInside[a]));
    return Arrays.stream(nodes).limit(LEADERS);
  }
}
