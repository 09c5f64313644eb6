package bands.discovery;

import bands.graph.Graph;
import bands.graph.Shape;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells whether bands mostly show which nodes are hubs, and not who belongs together.
 *
 * <p>It averages two logarithms over the weight: of a band's density over the graph's, and of its
 * lift. The first is what the bands explain, and the second what is left of that once the degrees
 * are known.
 */
final class Hubs {
  // In a smaller graph a few busy nodes are no hubs, and the picture shows them anyway.
  private static final int LEAST_NODES = 100;
  private static final double DOMINANT_SHARE = 2.0 / 3;
  // In nats for each unit of weight. Of bands that explain next to nothing, any share is chance.
  private static final double LEAST_EFFECT = 0.3;

  private Hubs() {}

  static boolean dominate(Graph graph, List<Band> bands) {
    int joined =
        (int) IntStream.range(0, graph.nodeCount()).filter(n -> graph.degree(n) > 0).count();
    if (graph.shape().isTwoMode() || joined < LEAST_NODES || graph.lowestWeight() < 0) {
      return false;
    }
    double weight = bands.stream().mapToDouble(Band::weight).sum();
    // Lone nodes are left out, or they would make hubs of all the others.
    double density = weight / Shape.oneMode(joined).cells();
    double explained = 0;
    double left = 0;
    for (Band band : bands) {
      if (band.weight() > 0) {
        explained += band.weight() / weight * Math.log(band.density() / density);
        left += band.weight() / weight * Math.log(band.lift());
      }
    }
    return explained - left > Math.max(LEAST_EFFECT, DOMINANT_SHARE * explained);
  }
}
