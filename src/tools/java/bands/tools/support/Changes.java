package bands.tools.support;

import bands.discovery.Banding;
import bands.discovery.StoredOrder;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A graph at an earlier time, and what changed between two results. Nodes keep their numbers. */
public final class Changes {
  private Changes() {}

  /**
   * The sample before it had its last nodes and some of its edges. With one seed, a larger share of
   * the edges holds those of a smaller one.
   */
  public static Graph earlier(Sample sample, double nodeShare, double edgeShare, long seed) {
    int nodes = (int) (nodeShare * sample.names().size());
    SplittableRandom random = new SplittableRandom(seed);
    EdgeList all = sample.edges();
    EdgeList kept = new EdgeList();
    for (int edge = 0; edge < all.size(); edge++) {
      if (random.nextDouble() < edgeShare && Math.max(all.source(edge), all.target(edge)) < nodes) {
        kept.add(all.source(edge), all.target(edge), all.weight(edge));
      }
    }
    return kept.toGraph(
        Shape.oneMode(nodes), sample.weighted() ? Aggregation.SUM : Aggregation.MAX, Monitor.NONE);
  }

  /** The banding as it is stored for a graph of so many nodes, whose further ones are new. */
  public static StoredOrder stored(Banding banding, int nodes) {
    return stored(
        banding,
        IntStream.range(0, nodes).map(node -> node < banding.shape().size() ? node : -1).toArray());
  }

  /** The same for any change of nodes, given as each one's old number, or -1 if it is new. */
  public static StoredOrder stored(Banding banding, int[] oldNodes) {
    return new StoredOrder(
        IntStream.of(oldNodes)
            .map(old -> old < 0 ? StoredOrder.NONE : banding.position(old))
            .toArray(),
        IntStream.range(0, banding.bandCount() - 1)
            .mapToObj(
                band ->
                    IntStream.of(oldNodes)
                        .map(old -> old < 0 ? 0 : banding.end(old, band))
                        .toArray())
            .toArray(int[][]::new));
  }

  /** The share of the earlier graph's edges that are in the same band after as before. */
  public static double keptShare(Graph earlier, Banding before, Banding after) {
    long kept = 0;
    for (int node = 0; node < earlier.nodeCount(); node++) {
      for (int e = earlier.start(node); e < earlier.end(node); e++) {
        kept +=
            before.band(node, earlier.neighbour(e)) == after.band(node, earlier.neighbour(e))
                ? 1
                : 0;
      }
    }
    return kept / (2.0 * earlier.edgeCount());
  }
}
