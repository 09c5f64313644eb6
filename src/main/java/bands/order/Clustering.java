package bands.order;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;

/**
 * One level of the Louvain method under the constant Potts model: a node moves to the cluster where
 * its weight most exceeds what a given density would bring.
 */
final class Clustering {
  private static final int MAX_PASSES = 8;

  private final Graph graph;
  private final double[] sizes;
  private final double density;
  private final int[] labels;
  private final double[] clusterSizes;
  // The weight from the node in hand to each cluster; all 0 between nodes.
  private final double[] links;
  // Those clusters, with room for one more.
  private final int[] linked;
  private int count;

  /**
   * Clusters the graph.
   *
   * @param sizes the total size of the original nodes in each node
   */
  Clustering(Graph graph, double[] sizes, double density, Random random, Monitor monitor) {
    this.graph = graph;
    this.sizes = sizes;
    this.density = density;
    labels = Permutations.identity(sizes.length);
    clusterSizes = sizes.clone();
    links = new double[sizes.length];
    linked = new int[sizes.length + 1];
    int[] visits = IntArrays.shuffle(Permutations.identity(sizes.length), random);
    int moved = visits.length;
    for (int pass = 0; pass < MAX_PASSES && moved > visits.length / 100; pass++) {
      moved = 0;
      for (int i = 0; i < visits.length; i++) {
        monitor.check(i);
        moved += move(visits[i]) ? 1 : 0;
      }
    }
    renumber();
  }

  /** The cluster of each node. */
  int[] labels() {
    return labels;
  }

  int count() {
    return count;
  }

  private boolean move(int node) {
    int linkedCount = 0;
    for (int e = graph.start(node), end = graph.end(node); e < end; e++) {
      int cluster = labels[graph.neighbour(e)];
      double before = links[cluster];
      // Writing first and keeping afterwards avoids a branch. Only the bits of 0 go below 0.
      linked[linkedCount] = cluster;
      linkedCount += (int) ((Double.doubleToRawLongBits(before) - 1) >>> 63);
      links[cluster] = before + graph.weight(e);
    }
    int home = labels[node];
    clusterSizes[home] -= sizes[node];
    double price = density * sizes[node];
    int best = home;
    double bestGain = links[home] - price * clusterSizes[home];
    for (int i = 0; i < linkedCount; i++) {
      int cluster = linked[i];
      double gain = links[cluster] - price * clusterSizes[cluster];
      links[cluster] = 0;
      if (gain > bestGain) {
        best = cluster;
        bestGain = gain;
      }
    }

    clusterSizes[best] += sizes[node];
    labels[node] = best;
    return best != home;
  }

  private void renumber() {
    int[] numbers = new int[labels.length];
    for (int node = 0; node < labels.length; node++) {
      if (numbers[labels[node]] == 0) {
        numbers[labels[node]] = ++count;
      }
      labels[node] = numbers[labels[node]] - 1;
    }
  }
}
