package bands.affinity;

import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;

/**
 * The term of the {@link Affinity} for paths of two steps, known as the resource allocation index.
 * Each common neighbour adds the product of its weights to the two nodes, divided by its own
 * strength.
 */
final class TwoSteps {
  // Between two hubs the sum is estimated from a sample, which ends at so many common neighbours.
  private static final int ENOUGH = 32;
  // This is a prime above any degree, so its multiples visit each edge once, in scattered order.
  private static final long STRIDE = 2_654_435_761L;

  private final PlacedNeighbourhoods graph;
  private final Via via;
  private double sum;

  private TwoSteps(PlacedNeighbourhoods graph, Via via) {
    this.graph = graph;
    this.via = via;
  }

  /** The sum over the nodes that both neighbourhoods hold. */
  static double between(
      PlacedNeighbourhoods graph, Neighbourhood one, Neighbourhood other, Via via) {
    if (!one.isHub() || !other.isHub()) {
      TwoSteps paths = new TwoSteps(graph, via);
      one.forEachShared(other, paths::add);
      return paths.sum;
    }
    // The sample must not depend on which end asks.
    boolean fromOne =
        one.degree() != other.degree()
            ? one.degree() < other.degree()
            : one.centre() < other.centre();
    return fromOne ? sampled(graph, one, other, via) : sampled(graph, other, one, via);
  }

  private static double sampled(
      PlacedNeighbourhoods graph, Neighbourhood fewer, Neighbourhood more, Via via) {
    Parts parts = new Parts(via);
    TwoSteps paths = new TwoSteps(graph, parts);
    int tried = 0;
    for (int found = 0; found < ENOUGH && tried < Neighbourhood.HUB; tried++) {
      int edge = (int) (tried * STRIDE % fewer.degree());
      double product = fewer.weight(edge) * more.weightTo(fewer.key(edge));
      if (product > 0) {
        paths.add(fewer.key(edge), product);
        found++;
      }
    }
    double scale = (double) fewer.degree() / tried;
    parts.passOn(scale);
    return scale * paths.sum;
  }

  /**
   * Adds one common neighbour. A hub counts as if it had just enough neighbours to be one, so that
   * its edges need not be read.
   */
  private void add(int middle, double product) {
    Neighbourhood node = graph.unlessHub(middle, Direction.BOTH);
    double part =
        node == null
            ? Math.sqrt(product) / Neighbourhood.HUB
            : node.degree() == 0 ? 0 : product / node.strength();
    via.add(middle, part);
    sum += part;
  }
}
