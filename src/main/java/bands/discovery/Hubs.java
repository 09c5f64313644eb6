package bands.discovery;

import bands.graph.Graph;
import bands.graph.Shape;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells whether bands mostly show which nodes are hubs, and not which nodes belong together. The
 * result then warns, and recommends degree correction.
 *
 * <p>The test averages two logarithms over all weight. The first is that of a band's density over
 * the graph's density, which measures what the bands explain. The second is that of the band's
 * lift, which measures what they still explain once the nodes' strengths are known. Hubs dominate
 * if the second is much lower than the first. The limits were chosen by trial.
 */
final class Hubs {
  /** In a smaller graph a few busy nodes are not hubs, and a picture shows them anyway. */
  private static final int LEAST_NODES = 100;

  /** The strengths must account for more than this share of what the bands explain. */
  private static final double DOMINANT_SHARE = 2.0 / 3;

  /**
   * The strengths must also account for this many nats for each unit of weight. If the bands
   * explain next to nothing, any share of that is chance.
   */
  private static final double LEAST_EFFECT = 0.3;

  private Hubs() {}

  static boolean dominate(Graph graph, List<Band> bands) {
    int nodesWithEdges =
        (int) IntStream.range(0, graph.nodeCount()).filter(n -> graph.degree(n) > 0).count();
    if (graph.shape().isTwoMode() || nodesWithEdges < LEAST_NODES || graph.lowestWeight() < 0) {
      return false;
    }
    double weight = bands.stream().mapToDouble(Band::weight).sum();
    // Nodes without edges are left out, or all other nodes would look like hubs beside them.
    double density = weight / Shape.oneMode(nodesWithEdges).cells();
    double explained = 0;
    double beyondStrengths = 0;
    for (Band band : bands) {
      if (band.weight() > 0) {
        explained += band.weight() / weight * Math.log(band.density() / density);
        beyondStrengths += band.weight() / weight * Math.log(band.lift());
      }
    }
    return explained - beyondStrengths > Math.max(LEAST_EFFECT, DOMINANT_SHARE * explained);
  }
}
