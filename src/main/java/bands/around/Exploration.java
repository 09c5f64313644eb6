package bands.around;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.Neighbourhoods;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Reads the surroundings of the sources, the closest nodes first, up to a bound on the arcs.
 *
 * <p>The sources are always read, and do not count. Then it works in rounds. Each round takes the
 * walk on what is known so far, and reads the unread nodes that come out closest. The allowance of
 * arcs, which covers all rounds so far, doubles each time until it reaches the bound, so later
 * choices rest on more knowledge. A node with more arcs than are left is passed over, so a huge hub
 * costs nothing.
 *
 * <p>Nodes that look alike are read either all or not at all. Taking only some of them would make
 * the answer depend on their ids.
 */
final class Exploration {
  // The first round may read this many arcs, which takes about a millisecond.
  private static final int FIRST_ALLOWANCE = 1_000;

  // The allowance reaches any bound within 20 rounds, and 12 more reach the end of the walk.
  private static final int MOST_ROUNDS = 32;

  // With less than this share of the allowance left, a round ends at the first nodes that do not
  // fit. Looking further would count the arcs of many nodes, for little gain.
  private static final double NEARLY_SPENT = 0.1;

  /**
   * The weight of an edge depends on the degrees of both its ends. So the nodes one step beyond the
   * end of the scoring walk are read too.
   */
  private static final int STEPS = RandomWalk.LAST_STEP + 1;

  // An edge is listed, sorted, and held in a graph with up to three sets of weights.
  private static final int BYTES_PER_EDGE = 96;

  // Beside the walk, a node has a degree, an arc count, and entries in the arrays that sort nodes.
  private static final int BYTES_PER_NODE = RandomWalk.BYTES_PER_NODE + 96;

  private final Neighbourhoods graph;
  private final List<Source> sources;
  private final Monitor monitor;

  private final EdgeList edges = new EdgeList();
  private final BitSet isRead = new BitSet();
  private final Int2IntOpenHashMap arcCounts = new Int2IntOpenHashMap();
  private int nodeCount;
  // These sum the degrees and the arc counts of the nodes that have been read.
  private long edgesRead;
  private long arcsRead;
  // This leaves out the arcs of the sources.
  private long arcsSpent;

  Exploration(Neighbourhoods graph, List<Source> sources, Monitor monitor) {
    this.graph = graph;
    this.sources = sources;
    this.monitor = monitor;
  }

  /** Reads as far as the bound allows. Call it once. */
  KnownGraph explore(int maxArcs) {
    sources.forEach(source -> read(source.key()));
    KnownGraph known = known();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long allowance = Math.min(maxArcs, (long) FIRST_ALLOWANCE << round);
      monitor.progress("reading", (double) arcsSpent / maxArcs);
      double[] closeness = new RandomWalk(known, sources, STEPS, monitor).closeness(1);
      int[] unread =
          Ranking.closestFirst(closeness, node -> !isRead.get(node) && closeness[node] > 0);
      if (unread.length == 0) {
        break;
      }
      int readBefore = isRead.cardinality();
      boolean spent = !readClosest(unread, closeness, allowance);
      known = known();
      if (allowance == maxArcs && (spent || isRead.cardinality() == readBefore)) {
        break;
      }
    }
    return known;
  }

  boolean isRead(int key) {
    return isRead.get(key);
  }

  /** Reads those of the nodes that fit, in order. Returns false if the allowance is used up. */
  private boolean readClosest(int[] nodes, double[] closeness, long allowance) {
    for (int from = 0, to; from < nodes.length; from = to) {
      to = Ranking.endOfTie(nodes, from, node -> closeness[node]);
      if (!readEquallyClose(Arrays.copyOfRange(nodes, from, to), allowance)
          && allowance - arcsSpent < NEARLY_SPENT * allowance) {
        return false;
      }
    }
    return true;
  }

  /** Reads the nodes with the fewest arcs first, as far as they fit. Returns whether all did. */
  private boolean readEquallyClose(int[] nodes, long allowance) {
    // Each node has an arc at least, so it would be in vain to count the arcs of this many.
    if (arcsSpent + nodes.length > allowance) {
      return false;
    }
    Arrays.stream(nodes).forEach(this::arcCount);
    IntArrays.quickSort(nodes, (one, other) -> Integer.compare(arcCount(one), arcCount(other)));
    for (int from = 0, to; from < nodes.length; from = to) {
      to = Ranking.endOfTie(nodes, from, this::arcCount);
      long arcs = (long) (to - from) * arcCount(nodes[from]);
      if (arcsSpent + arcs > allowance) {
        return false;
      }
      arcsSpent += arcs;
      Arrays.stream(nodes, from, to).forEach(this::read);
    }
    return true;
  }

  private int arcCount(int key) {
    if (!arcCounts.containsKey(key)) {
      monitor.check();
      arcCounts.put(key, graph.arcCount(key));
    }
    return arcCounts.get(key);
  }

  private void read(int key) {
    Neighbourhood node = graph.of(key, Direction.BOTH);
    isRead.set(key);
    edgesRead += node.degree();
    arcsRead += arcCount(key);
    meet(key);
    for (int edge = 0; edge < node.degree(); edge++) {
      // A neighbour that has been read has brought this edge already.
      if (!isRead.get(node.key(edge))) {
        meet(node.key(edge));
        monitor.reserveForItem(edges.size() + 1, BYTES_PER_EDGE);
        edges.add(key, node.key(edge), node.weight(edge));
      }
    }
  }

  private void meet(int key) {
    while (nodeCount <= key) {
      monitor.reserveForItem(++nodeCount, BYTES_PER_NODE);
    }
  }

  private KnownGraph known() {
    Graph part = edges.toGraph(Shape.oneMode(nodeCount), Aggregation.MAX, monitor);
    return KnownGraph.scaled(part, degrees(part));
  }

  /**
   * Gives each node's degree in the whole graph. For an unread node it is guessed from its count of
   * arcs, which also includes parallel arcs and those that leave the selection. Without that count,
   * the node is taken to have as many unknown edges as a typical node has in all.
   */
  private double[] degrees(Graph part) {
    double edgesPerArc = (double) edgesRead / Math.max(1, arcsRead);
    int typical = isRead.stream().map(part::degree).sorted().toArray()[isRead.cardinality() / 2];
    double[] degrees = new double[nodeCount];
    for (int node = 0; node < nodeCount; node++) {
      int known = part.degree(node);
      if (isRead.get(node)) {
        degrees[node] = known;
      } else if (arcCounts.containsKey(node)) {
        degrees[node] = Math.max(known, edgesPerArc * arcCounts.get(node));
      } else {
        degrees[node] = known + typical;
      }
    }
    return degrees;
  }
}
