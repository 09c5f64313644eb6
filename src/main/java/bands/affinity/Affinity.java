package bands.affinity;

import bands.discovery.Place;
import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.TopK;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much a tie between two nodes is to be expected, from their other ties and their places in a
 * result. The tie itself is left out, so the score ranks missing and existing ties alike. It grows
 * in proportion to the weights, and without direction it is symmetric. The manual's page on the
 * method defines the terms, and says how their factors were chosen.
 *
 * <p>An instance scores one node against others.
 */
public final class Affinity {
  static final double VOTES = 3;
  static final double UNDIRECTED = 0.25;
  static final double CHAIN = 0.5;
  static final double BACK = 3;
  private static final int MOST_VIA = 3;
  // Rounding to 32 bits hides the order in which sums were taken.
  private static final long LOW_BITS = (1L << 21) - 1;

  private final Neighbourhoods graph;
  private final Direction way;
  private final int sourceKey;
  private final Neighbourhood source;
  private final Monitor monitor;
  private @Nullable Votes sourceVotes;

  /** The way is that of the tie in question, seen from the source. */
  public Affinity(Neighbourhoods graph, int sourceKey, Direction way, Monitor monitor) {
    this.graph = graph;
    this.way = way;
    this.sourceKey = sourceKey;
    this.monitor = monitor;
    source = graph.of(sourceKey, Direction.BOTH);
  }

  /** The source with a node that it {@link Place#pairsWith}. */
  public double with(int targetKey) {
    return rounded(score(targetKey, Via.NONE));
  }

  /** The row of a pair that has this score. Its reasons take about as long again to find. */
  Scored describe(int targetKey, double score, boolean withReasons) {
    int[] common = {0};
    source.forEachShared(graph.of(targetKey, Direction.BOTH), (key, product) -> common[0]++);
    TopK via = new TopK(MOST_VIA);
    if (withReasons) {
      Int2DoubleOpenHashMap parts = new Int2DoubleOpenHashMap();
      score(targetKey, parts::addTo);
      parts.values().removeIf((double part) -> part <= 0);
      Int2DoubleMaps.fastForEach(
          parts, part -> via.offer(part.getIntKey(), rounded(part.getDoubleValue())));
    }
    Integer band = Place.isNew(sourceKey) ? null : source.place().band(targetKey);
    return new Scored(sourceKey, targetKey, score, band, common[0], IntList.of(via.keys()));
  }

  private static double rounded(double score) {
    return Double.longBitsToDouble((Double.doubleToLongBits(score) + LOW_BITS / 2) & ~LOW_BITS);
  }

  private double score(int targetKey, Via via) {
    if (way == Direction.BOTH) {
      double score = undirected(targetKey, via);
      return isOtherKind(targetKey) ? score + VOTES * votes(targetKey, via.times(VOTES)) : score;
    }
    Arc arc =
        way == Direction.OUTGOING ? new Arc(sourceKey, targetKey) : new Arc(targetKey, sourceKey);
    double share = UNDIRECTED * arc.incomingShare();
    return share * undirected(targetKey, via.times(share))
        + CHAIN * TwoSteps.between(graph, arc.startOut, arc.endIn, via.times(CHAIN))
        + VOTES * votes(targetKey, via.times(VOTES))
        + BACK * arc.back();
  }

  private double undirected(int targetKey, Via via) {
    Neighbourhood target = graph.of(targetKey, Direction.BOTH);
    return (source.place().twoMode() ? 0 : TwoSteps.between(graph, source, target, via))
        + OrderTerms.of(source, target);
  }

  /**
   * The two sides of a result are two kinds. So are nodes that each have a label that the other
   * lacks.
   */
  boolean isOtherKind(int key) {
    if (source.place().twoMode()) {
      return source.place().pairsWith(key);
    }
    List<String> own = graph.labels(sourceKey);
    List<String> other = graph.labels(key);
    return !own.containsAll(other) && !other.containsAll(own);
  }

  /**
   * Whether the source is the end that chooses. Without direction, that is the kind from which the
   * relationships start, as a customer's purchases do.
   */
  boolean chooses(int targetKey) {
    if (way != Direction.BOTH) {
      return way == Direction.OUTGOING;
    }
    int lead = Double.compare(source.outShare(), graph.of(targetKey, Direction.BOTH).outShare());
    if (lead != 0) {
      return lead > 0;
    }
    return source.place().twoMode()
        ? !source.place().isColumn()
        : graph.labels(sourceKey).toString().compareTo(graph.labels(targetKey).toString()) < 0;
  }

  private double votes(int targetKey, Via via) {
    return chooses(targetKey)
        ? sourceVotes().to(targetKey, sourceVotes().byChoice(via))
        : new Votes(graph, targetKey, way.back(), monitor).to(sourceKey, via);
  }

  /** As if the source were the end that chooses. */
  Votes sourceVotes() {
    if (sourceVotes == null) {
      sourceVotes = new Votes(graph, sourceKey, way, monitor);
    }
    return sourceVotes;
  }

  /** An arc's two ends. Counts leave out the arcs between them. */
  private final class Arc {
    final int start;
    final int end;
    final Neighbourhood startOut;
    final Neighbourhood endIn;
    final Neighbourhood endOut;

    Arc(int start, int end) {
      this.start = start;
      this.end = end;
      startOut = graph.of(start, Direction.OUTGOING);
      endIn = graph.of(end, Direction.INCOMING);
      endOut = graph.of(end, Direction.OUTGOING);
    }

    /** The share of the end's arcs that come in. */
    double incomingShare() {
      int incoming = others(endIn, start);
      return (incoming + 0.5) / (incoming + others(endOut, start) + 1);
    }

    /** The weight of the arc back, if arcs like it are mostly returned. */
    double back() {
      Neighbourhood startIn = graph.of(start, Direction.INCOMING);
      // Only a new node itself knows of its arcs.
      double weight = Math.max(startIn.weightTo(end), endOut.weightTo(start));
      if (weight == 0) {
        return 0;
      }
      double returned =
          (mutual(start, end) + mutual(end, start) + 0.5)
              / (others(startIn, end) + others(endOut, start) + 3);
      return weight * returned * returned;
    }

    private int mutual(int node, int except) {
      return Math.max(
          0,
          others(graph.of(node, Direction.OUTGOING), except)
              + others(graph.of(node, Direction.INCOMING), except)
              - others(graph.of(node, Direction.BOTH), except));
    }

    private static int others(Neighbourhood ties, int except) {
      return ties.degree() - (ties.weightTo(except) > 0 ? 1 : 0);
    }
  }
}
