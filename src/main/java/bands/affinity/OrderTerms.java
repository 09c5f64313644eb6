package bands.affinity;

import bands.discovery.Place;

/** The terms of the {@link Affinity} that come from the places of two nodes in a result. */
final class OrderTerms {
  static final double ALIKE = 0.2;
  static final double NEAR = 0.025;
  private static final double RINGS = 0.1;
  private static final double UNKNOWN = 2;
  // The neighbours on each side of a position that count as near it.
  private static final int WINDOW = 16;

  /** A node as it would be without its tie to the other end, whose weight may be 0. */
  private record End(Neighbourhood ties, int other, double own) {
    int degree() {
      return ties.degree() - (own > 0 ? 1 : 0);
    }

    double total() {
      return degree() == 0 ? 0 : Math.max(0, ties.total() - own);
    }

    /** The weight of its ties into one ring of a node. */
    double weightIn(Place rings, int band) {
      double inside = band == 0 ? 0 : weightUpTo(rings, band - 1);
      return Math.max(0, weightUpTo(rings, band) - inside);
    }

    private double weightUpTo(Place rings, int band) {
      int position = other % Place.COLUMN;
      boolean holdsOther = rings.starts()[band] <= position && position <= rings.ends()[band];
      return ties.weightWithin(rings.starts()[band], rings.ends()[band]) - (holdsOther ? own : 0);
    }

    /** The chance that one more tie of its goes to a given node of a ring. */
    double chance(int band) {
      Place place = ties.place();
      double count = total() == 0 ? 0 : degree() * weightIn(place, band) / total();
      return (count + 1.0 / place.bandCount())
          / (degree() + 1)
          / (Math.max(0, place.within(band) - place.within(band - 1)) + 1);
    }
  }

  private OrderTerms() {}

  /** Their sum, in O(bands log degree); 0 if a node has no place yet. */
  static double of(Neighbourhood source, Neighbourhood target) {
    Place place = source.place();
    int targetKey = target.place().key();
    if (Place.isNew(place.key()) || Place.isNew(targetKey)) {
      return 0;
    }
    double own = source.weightTo(targetKey);
    End first = new End(source, targetKey, own);
    End second = new End(target, place.key(), own);
    if (place.twoMode()) {
      int band = place.band(targetKey);
      return RINGS * (first.total() * first.chance(band) + second.total() * second.chance(band));
    }
    int degrees = first.degree() + second.degree();
    double unit = degrees == 0 ? 1 : (first.total() + second.total()) / degrees;
    double alike =
        Math.sqrt(weightNear(source, targetKey)) * Math.sqrt(weightNear(target, place.key()));
    double near = 1.0 / (1 + Math.abs(place.key() - targetKey));
    double unknown =
        1
            / ((place.within(place.bandCount() - 1) + 1)
                * (1 + (double) first.degree() * second.degree()));
    return ALIKE * Math.max(0, alike - unit)
        + RINGS * (inRings(first, second) + inRings(second, first))
        + unit * (NEAR * near + UNKNOWN * unknown);
  }

  /** The weight of a node's ties to the nodes on both sides of a position, less with distance. */
  static double weightNear(Neighbourhood ties, int position) {
    int below = ties.from(position);
    int above = below < ties.degree() && ties.key(below) == position ? below + 1 : below;
    double sum = 0;
    for (int tie = Math.max(0, below - WINDOW); tie < below; tie++) {
      sum += ties.weight(tie) / (1 + position - ties.key(tie));
    }
    for (int tie = above; tie < Math.min(ties.degree(), above + WINDOW); tie++) {
      sum += ties.weight(tie) / (1 + ties.key(tie) - position);
    }
    return sum;
  }

  /** How likely one end would be to choose the other's neighbours. */
  private static double inRings(End chooser, End other) {
    Place rings = chooser.ties.place();
    double sum = 0;
    for (int band = 0; band < rings.bandCount(); band++) {
      sum += chooser.chance(band) * other.weightIn(rings, band);
    }
    return sum;
  }
}
