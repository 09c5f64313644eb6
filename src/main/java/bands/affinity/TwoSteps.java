package bands.affinity;

import bands.neighbourhood.Direction;

/** Resource allocation: what arrives over the paths of two steps between two nodes. */
final class TwoSteps {
  // Between two hubs, the sampling stops at so many shared neighbours.
  private static final int ENOUGH = 32;
  // A stride that visits each tie once, in scattered order: a prime above any degree.
  private static final long STRIDE = 2_654_435_761L;

  private final Neighbourhoods graph;
  private final Via via;
  private double sum;

  private TwoSteps(Neighbourhoods graph, Via via) {
    this.graph = graph;
    this.via = via;
  }

  /** Over the nodes that both neighbourhoods hold. */
  static double between(Neighbourhoods graph, Neighbourhood one, Neighbourhood other, Via via) {
    if (!one.isHub() || !other.isHub()) {
      TwoSteps paths = new TwoSteps(graph, via);
      one.forEachShared(other, paths::add);
      return paths.sum;
    }
    // The sample must not depend on which end asks.
    boolean fromOne =
        one.degree() != other.degree()
            ? one.degree() < other.degree()
            : one.place().key() < other.place().key();
    return fromOne ? sampled(graph, one, other, via) : sampled(graph, other, one, via);
  }

  private static double sampled(
      Neighbourhoods graph, Neighbourhood fewer, Neighbourhood more, Via via) {
    Parts parts = new Parts(via);
    TwoSteps paths = new TwoSteps(graph, parts);
    int tried = 0;
    for (int found = 0; found < ENOUGH && tried < Neighbourhood.HUB; tried++) {
      int tie = (int) (tried * STRIDE % fewer.degree());
      double product = fewer.weight(tie) * more.weightTo(fewer.key(tie));
      if (product > 0) {
        paths.add(fewer.key(tie), product);
        found++;
      }
    }
    double scale = (double) fewer.degree() / tried;
    parts.passOn(scale);
    return scale * paths.sum;
  }

  /** A hub counts as if it had just enough neighbours to be one. */
  private void add(int middle, double product) {
    Neighbourhood node = graph.unlessHub(middle, Direction.BOTH);
    double part =
        node == null
            ? Math.sqrt(product) / Neighbourhood.HUB
            : node.degree() == 0 ? 0 : product / node.total();
    via.add(middle, part);
    sum += part;
  }
}
