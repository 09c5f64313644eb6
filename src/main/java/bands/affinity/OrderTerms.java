package bands.affinity;

import bands.discovery.Place;
import bands.neighbourhood.Neighbourhood;

/**
 * The terms of the {@link Affinity} that come from where two nodes stand in a result: whether each
 * has edges to the nodes beside the other, how near the two are, and how well each fits the other's
 * rings.
 */
final class OrderTerms {
  // These are the factors of the terms. They were fitted, as the package's comment says.
  static final double ALIKE = 0.2;
  static final double NEAR = 0.025;
  private static final double RINGS = 0.1;
  // This is the factor of the term for low degrees. A node with few edges says
  // little about what it lacks, so its pairs get the benefit of the doubt.
  private static final double LOW_DEGREE_WEIGHT = 2;
  // So many of a node's neighbours on each side of a position count as near that position.
  private static final int WINDOW = 16;

  /**
   * One end of the pair, as it would be without its edge to the other end.
   *
   * @param own the weight of that edge; 0 if there is none
   */
  private record End(Neighbourhood edges, Place place, int other, double own) {
    int degree() {
      return edges.degree() - (own > 0 ? 1 : 0);
    }

    double strength() {
      return degree() == 0 ? 0 : Math.max(0, edges.strength() - own);
    }

    /** The weight of this end's edges into one ring of some node. */
    double weightIn(Place rings, int band) {
      double inside = band == 0 ? 0 : weightUpTo(rings, band - 1);
      return Math.max(0, weightUpTo(rings, band) - inside);
    }

    private double weightUpTo(Place rings, int band) {
      int position = other % Place.COLUMN;
      boolean holdsOther = rings.starts()[band] <= position && position <= rings.ends()[band];
      int side = other - position;
      return edges.weightWithin(side + rings.starts()[band], side + rings.ends()[band])
          - (holdsOther ? own : 0);
    }

    /**
     * The chance that one more edge of this end would go to a particular node in one of its rings.
     */
    double chance(int band) {

      double count = strength() == 0 ? 0 : degree() * weightIn(place, band) / strength();
      return (count + 1.0 / place.bandCount())
          / (degree() + 1)
          / (Math.max(0, place.within(band) - place.within(band - 1)) + 1);
    }
  }

  private OrderTerms() {}

  /** The sum of the terms, in O(bands log degree) time. It is 0 if a node has no place yet. */
  static double of(Neighbourhood source, Place place, Neighbourhood target, Place targetPlace) {
    int targetKey = targetPlace.key();
    if (Place.isNew(place.key()) || Place.isNew(targetKey)) {
      return 0;
    }
    double own = source.weightTo(targetKey);
    End first = new End(source, place, targetKey, own);
    End second = new End(target, targetPlace, place.key(), own);
    if (place.twoMode()) {
      int band = place.band(targetKey);
      return RINGS
          * (first.strength() * first.chance(band) + second.strength() * second.chance(band));
    }
    int degrees = first.degree() + second.degree();
    double unit = degrees == 0 ? 1 : (first.strength() + second.strength()) / degrees;
    double alike =
        Math.sqrt(weightNear(source, targetKey)) * Math.sqrt(weightNear(target, place.key()));
    double near = 1.0 / (1 + Math.abs(place.key() - targetKey));
    double lowDegree =
        1
            / ((place.within(place.bandCount() - 1) + 1)
                * (1 + (double) first.degree() * second.degree()));
    return ALIKE * Math.max(0, alike - unit)
        + RINGS * (inRings(first, second) + inRings(second, first))
        + unit * (NEAR * near + LOW_DEGREE_WEIGHT * lowDegree);
  }

  /**
   * The weight of a node's edges to the nodes on both sides of a position. Each edge counts less,
   * the further from the position it ends.
   */
  static double weightNear(Neighbourhood edges, int position) {
    int below = edges.from(position);
    int above = below < edges.degree() && edges.key(below) == position ? below + 1 : below;
    double sum = 0;
    for (int edge = Math.max(0, below - WINDOW); edge < below; edge++) {
      sum += edges.weight(edge) / (1 + position - edges.key(edge));
    }
    for (int edge = above; edge < Math.min(edges.degree(), above + WINDOW); edge++) {
      sum += edges.weight(edge) / (1 + edges.key(edge) - position);
    }
    return sum;
  }

  /** How likely one end would be to choose the other's neighbours. */
  private static double inRings(End chooser, End other) {
    Place rings = chooser.place;
    double sum = 0;
    for (int band = 0; band < rings.bandCount(); band++) {
      sum += chooser.chance(band) * other.weightIn(rings, band);
    }
    return sum;
  }
}
