package bands.affinity;

import bands.discovery.Place;
import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.Scores;
import bands.neighbourhood.TopK;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much an edge between two nodes is to be expected, judged by their other edges and their
 * places in a result. An instance scores one source against any number of targets.
 *
 * <p>The score adds up terms: the paths of two steps ({@link TwoSteps}), closeness in the order
 * ({@link OrderTerms}), and, between two kinds of node or along a direction, the choices of similar
 * nodes ({@link Votes}). Where many vote, the terms from the order fade. The edge itself is left
 * out, so the score ranks missing and existing edges alike. It grows in proportion to the weights,
 * and without direction it is symmetric.
 *
 * <p>The package's comment defines the terms, and says how their factors were fitted.
 */
public final class Affinity {
  // These are the factors of the terms. The last three apply only with a direction: to the score
  // without direction, to directed paths of two steps, and to an arc in the opposite direction.
  static final double VOTES = 3;
  static final double UNDIRECTED = 0.25;
  static final double DIRECTED_PATHS = 0.5;
  static final double BACK = 3;

  // A suggestion names at most this many neighbours as its reasons.
  private static final int MOST_VIA = 3;

  // Two nodes play opposite roles if their shares of outgoing arcs differ by more than this. In a
  // table whose arcs point one way, the difference is 1 across the sides and 0 within a side.
  private static final double OPPOSITE_ROLES = 0.5;

  private final PlacedNeighbourhoods graph;
  private final Direction direction;
  private final int sourceKey;
  private final Neighbourhood source;
  private final Place sourcePlace;
  private final Monitor monitor;
  private @Nullable Votes sourceVotes;
  private @Nullable Boolean sourceInTable;

  /**
   * Prepares to score edges of the source. The direction is that of those edges, seen from the
   * source.
   */
  public Affinity(PlacedNeighbourhoods graph, int sourceKey, Direction direction, Monitor monitor) {
    this.graph = graph;
    this.direction = direction;
    this.sourceKey = sourceKey;
    this.monitor = monitor;
    source = graph.of(sourceKey, Direction.BOTH);
    sourcePlace = graph.place(sourceKey);
  }

  /**
   * The score of the source with a target. The two must form a pair: see {@link Place#pairsWith}.
   */
  public double with(int targetKey) {
    return Scores.rounded(score(targetKey, Via.NONE));
  }

  /**
   * Adds the band and the common neighbours to a pair's score. With reasons, it also finds the
   * neighbours through which the score arrives, which takes as long as the score did.
   */
  Scored describe(int targetKey, double score, boolean withReasons) {
    int common = commonNeighbours(graph.of(targetKey, Direction.BOTH));
    TopK via = new TopK(MOST_VIA);
    if (withReasons) {
      Int2DoubleOpenHashMap parts = new Int2DoubleOpenHashMap();
      score(targetKey, parts::addTo);
      parts.values().removeIf((double part) -> part <= 0);
      Int2DoubleMaps.fastForEach(
          parts, part -> via.offer(part.getIntKey(), Scores.rounded(part.getDoubleValue())));
    }
    Integer band = Place.isNew(sourceKey) ? null : sourcePlace.band(targetKey);
    return new Scored(sourceKey, targetKey, score, band, common, IntList.of(via.keys()));
  }

  private int commonNeighbours(Neighbourhood target) {
    int[] common = {0};
    source.forEachShared(target, (key, product) -> common[0]++);
    return common[0];
  }

  private double score(int targetKey, Via via) {
    Votes.Tally votes =
        direction != Direction.BOTH || isOtherKind(targetKey)
            ? votes(targetKey, via.times(VOTES))
            : Votes.Tally.NONE;
    if (direction == Direction.BOTH) {
      return undirected(targetKey, votes.orderShare(), via) + VOTES * votes.weight();
    }
    ArcEnds arc =
        direction == Direction.OUTGOING
            ? new ArcEnds(sourceKey, targetKey)
            : new ArcEnds(targetKey, sourceKey);
    double share = UNDIRECTED * arc.incomingShare();
    return share * undirected(targetKey, votes.orderShare(), via.times(share))
        + DIRECTED_PATHS
            * TwoSteps.between(graph, arc.startOut, arc.endIn, via.times(DIRECTED_PATHS))
        + VOTES * votes.weight()
        + BACK * arc.back();
  }

  private double undirected(int targetKey, double orderShare, Via via) {
    Neighbourhood target = graph.of(targetKey, Direction.BOTH);
    return (sourcePlace.twoMode() ? 0 : TwoSteps.between(graph, source, target, via))
        + orderShare * OrderTerms.of(source, sourcePlace, target, graph.place(targetKey));
  }

  /**
   * Whether a node is of another kind than the source. The two sides of a result are two kinds. So
   * are two nodes of which each has a label that the other lacks, and two that face each other in a
   * table.
   */
  boolean isOtherKind(int key) {
    if (sourcePlace.twoMode()) {
      return sourcePlace.pairsWith(key);
    }
    List<String> own = graph.labels(sourceKey);
    List<String> other = graph.labels(key);
    return (!own.containsAll(other) && !other.containsAll(own)) || facesInTable(key);
  }

  /**
   * Whether both nodes lie in a table, and nothing puts them on the same side. A common neighbour
   * does, unless their arcs show that it comes from a stray edge. Two nodes of one side that share
   * no neighbour pass too, but no votes lead from one to the other.
   */
  private boolean facesInTable(int key) {
    if (sourceInTable == null) {
      sourceInTable = graph.isInTable(sourceKey);
    }
    if (!sourceInTable) {
      return false;
    }
    Neighbourhood target = graph.of(key, Direction.BOTH);
    boolean oppositeRoles = Math.abs(source.outShare() - target.outShare()) > OPPOSITE_ROLES;
    return (oppositeRoles || commonNeighbours(target) == 0) && graph.isInTable(key);
  }

  /**
   * Whether the source chooses the target, as a customer chooses a product, and not the reverse.
   * Without direction, the chooser is the node at which a larger share of arcs starts.
   */
  boolean chooses(int targetKey) {
    if (direction != Direction.BOTH) {
      return direction == Direction.OUTGOING;
    }
    int lead = Double.compare(source.outShare(), graph.of(targetKey, Direction.BOTH).outShare());
    if (lead != 0) {
      return lead > 0;
    }
    if (sourcePlace.twoMode()) {
      return !sourcePlace.isColumn();
    }
    // Nothing tells the roles apart, so any rule will do that both ends agree on.
    int byLabels = graph.labels(sourceKey).toString().compareTo(graph.labels(targetKey).toString());
    return byLabels != 0 ? byLabels < 0 : sourceKey < targetKey;
  }

  private Votes.Tally votes(int targetKey, Via via) {
    return chooses(targetKey)
        ? sourceVotes().to(targetKey, sourceVotes().byChoice(via))
        : new Votes(graph, targetKey, direction.back(), monitor).to(sourceKey, via);
  }

  /**
   * The votes for what the source would choose. They are found once, when they are first needed.
   */
  Votes sourceVotes() {
    if (sourceVotes == null) {
      sourceVotes = new Votes(graph, sourceKey, direction, monitor);
    }
    return sourceVotes;
  }

  /** The two ends of the arc that is scored. All counts here leave out the arcs between the two. */
  private final class ArcEnds {
    final int start;
    final int end;
    final Neighbourhood startOut;
    final Neighbourhood endIn;
    final Neighbourhood endOut;

    ArcEnds(int start, int end) {
      this.start = start;
      this.end = end;
      startOut = graph.of(start, Direction.OUTGOING);
      endIn = graph.of(end, Direction.INCOMING);
      endOut = graph.of(end, Direction.OUTGOING);
    }

    /**
     * The share of the end's other arcs that come in. Half an arc is added in each direction, so
     * that an end without other arcs gets a share of a half.
     */
    double incomingShare() {
      int incoming = others(endIn, start);
      return (incoming + 0.5) / (incoming + others(endOut, start) + 1);
    }

    /**
     * The weight of the arc in the opposite direction, times the squared share of the two nodes'
     * other arcs that are returned.
     */
    double back() {
      Neighbourhood startIn = graph.of(start, Direction.INCOMING);
      // A new node's arcs are only in its own neighbourhood, so both ends are asked.
      double weight = Math.max(startIn.weightTo(end), endOut.weightTo(start));
      if (weight == 0) {
        return 0;
      }
      double returned =
          (mutual(start, end) + mutual(end, start) + 0.5)
              / (others(startIn, end) + others(endOut, start) + 3);
      return weight * returned * returned;
    }

    /**
     * Counts the nodes that are joined to this one by arcs in both directions, without the given
     * exception.
     */
    private int mutual(int node, int except) {
      return Math.max(
          0,
          others(graph.of(node, Direction.OUTGOING), except)
              + others(graph.of(node, Direction.INCOMING), except)
              - others(graph.of(node, Direction.BOTH), except));
    }

    private static int others(Neighbourhood edges, int except) {
      return edges.degree() - (edges.weightTo(except) > 0 ? 1 : 0);
    }
  }
}
