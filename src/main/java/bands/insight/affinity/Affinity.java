package bands.insight.affinity;

import bands.discovery.Place;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.stream.IntStream;

/**
 * How much a tie between two nodes is to be expected, from their other ties and their places in a
 * result. The pair's own tie is left out, so the score ranks missing and existing ties alike. It is
 * symmetric, and grows in proportion to the weights. The manual's page on the method defines the
 * terms, and says how their factors were chosen.
 *
 * <p>An instance scores one node against others. A score takes O((the smaller degree + bands) log
 * degree). A two-mode result also needs the node's two-step walks, which are made once.
 */
public final class Affinity {
  static final double ALIKE = 0.2;
  static final double NEAR = 0.025;
  private static final double RINGS = 0.1;
  private static final double UNKNOWN = 2;
  // The neighbours on each side of a position that count as near it.
  private static final int WINDOW = 16;
  // Rounding to 32 bits hides the order in which sums were taken.
  private static final long LOW_BITS = (1L << 21) - 1;

  private final Neighbourhoods graph;
  private final Neighbourhood source;
  // In a two-mode result: for each node of the source's side, the walks to it that pass no hub.
  private final Int2DoubleOpenHashMap twoSteps = new Int2DoubleOpenHashMap(0);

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

  public Affinity(Neighbourhoods graph, int sourceKey, Monitor monitor) {
    this.graph = graph;
    source = graph.of(sourceKey);
    for (int tie = 0; source.place().twoMode() && tie < source.degree(); tie++) {
      monitor.check();
      double total = graph.totalUnlessHub(source.key(tie));
      if (total > 0) {
        Neighbourhood middle = graph.of(source.key(tie));
        for (int next = 0; next < middle.degree(); next++) {
          twoSteps.addTo(middle.key(next), source.weight(tie) * middle.weight(next) / total);
        }
      }
    }
    twoSteps.remove(sourceKey);
  }

  /** The score of one pair, from the end with fewer ties, whose walks read less. */
  public static double of(Neighbourhoods graph, int oneKey, int otherKey, Monitor monitor) {
    boolean fromOne = graph.of(oneKey).degree() <= graph.of(otherKey).degree();
    return new Affinity(graph, fromOne ? oneKey : otherKey, monitor)
        .with(fromOne ? otherKey : oneKey)
        .score();
  }

  /** The source with a node that it {@link Place#pairsWith}. */
  public Scored with(int targetKey) {
    Neighbourhood target = graph.of(targetKey);
    Place place = source.place();
    double own = source.weightTo(targetKey);
    End first = new End(source, targetKey, own);
    End second = new End(target, place.key(), own);
    int band = place.band(targetKey);
    if (place.twoMode()) {
      double expected = first.total() * first.chance(band) + second.total() * second.chance(band);
      return scored(targetKey, paths(target, own) + RINGS * expected, 0);
    }
    Common common = common(target);
    int degrees = first.degree() + second.degree();
    double unit = degrees == 0 ? 1 : (first.total() + second.total()) / degrees;
    double alike =
        Math.sqrt(weightNear(source, targetKey)) * Math.sqrt(weightNear(target, place.key()));
    double near = 1.0 / (1 + Math.abs(place.key() - targetKey));
    double unknown =
        1
            / ((place.within(place.bandCount() - 1) + 1)
                * (1 + (double) first.degree() * second.degree()));
    return scored(
        targetKey,
        common.allocation
            + ALIKE * Math.max(0, alike - unit)
            + RINGS * (votes(first, second) + votes(second, first))
            + unit * (NEAR * near + UNKNOWN * unknown),
        common.count);
  }

  private Scored scored(int target, double score, int common) {
    double rounded =
        Double.longBitsToDouble((Double.doubleToLongBits(score) + LOW_BITS / 2) & ~LOW_BITS);
    return new Scored(source.place().key(), target, rounded, source.place().band(target), common);
  }

  private record Common(int count, double allocation) {}

  /** Resource allocation. A hub counts as if it had just enough neighbours to be one. */
  private Common common(Neighbourhood target) {
    Neighbourhood fewer = source.degree() <= target.degree() ? source : target;
    Neighbourhood more = source.degree() <= target.degree() ? target : source;
    int count = 0;
    double allocation = 0;
    for (int tie = 0; tie < fewer.degree(); tie++) {
      double product = fewer.weight(tie) * more.weightTo(fewer.key(tie));
      if (product > 0) {
        double total = graph.totalUnlessHub(fewer.key(tie));
        allocation += total > 0 ? product / total : Math.sqrt(product) / Neighbourhood.HUB;
        count++;
      }
    }
    return new Common(count, allocation);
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
  private static double votes(End chooser, End other) {
    Place rings = chooser.ties.place();
    double votes = 0;
    for (int band = 0; band < rings.bandCount(); band++) {
      votes += chooser.chance(band) * other.weightIn(rings, band);
    }
    return votes;
  }

  /** The walks of three steps that pass no hub, and do not use the pair's own tie. */
  private double paths(Neighbourhood target, double own) {
    double targetTotal = target.totalUnlessHub();
    double ownShare = targetTotal == 0 ? 0 : own / targetTotal;
    // Going through the shorter list keeps a hub from being read for each of its neighbours.
    int[] middles =
        twoSteps.size() < target.degree()
            ? twoSteps.keySet().toIntArray()
            : IntStream.range(0, target.degree()).map(target::key).toArray();
    double paths = 0;
    for (int middle : middles) {
      double last = target.weightTo(middle);
      double walks = twoSteps.get(middle) - ownShare * last;
      double total = last > 0 && walks > 1e-12 * ownShare * last ? graph.totalUnlessHub(middle) : 0;
      paths += total > 0 ? walks * last / total : 0;
    }
    return paths;
  }
}
