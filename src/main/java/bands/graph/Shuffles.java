package bands.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Optional;
import java.util.Random;

/**
 * Makes random copies of a graph, against which its structure can be tested. A copy has the same
 * nodes, the same number of edges and the same weights, but the edges join other pairs and the
 * weights are dealt out anew.
 */
public final class Shuffles {
  /**
   * Each edge tries so many trades, and is picked as the partner of as many on average. That leaves
   * few edges of a sparse graph where they were.
   */
  private static final int TRADES_PER_EDGE = 3;

  private final Shape shape;
  private final Random random;
  private final Monitor monitor;

  /** Edge i joins the nodes {@code firsts[i]} and {@code seconds[i]}. */
  private final int[] firsts;

  private final int[] seconds;
  private final double[] weights;

  /** The pairs that have an edge, so that none gets two. */
  private final LongOpenHashSet taken;

  private Shuffles(Graph graph, long seed, Monitor monitor) {
    this.shape = graph.shape();
    this.random = new Random(seed);
    this.monitor = monitor;
    firsts = new int[graph.edgeCount()];
    seconds = new int[firsts.length];
    weights = new double[firsts.length];
    taken = new LongOpenHashSet(firsts.length);
    for (int node = 0, edge = 0; node < shape.size(); node++) {
      monitor.check(node);
      for (int e = graph.start(node); e < graph.end(node); e++) {
        if (graph.neighbour(e) > node) {
          firsts[edge] = node;
          seconds[edge] = graph.neighbour(e);
          weights[edge++] = graph.weight(e);
        }
      }
    }
  }

  /** Returns a copy in which every pair is equally likely to have an edge. */
  public static Graph ofCells(Graph graph, long seed, Monitor monitor) {
    return new Shuffles(graph, seed, monitor).scatter().toGraph();
  }

  /**
   * Returns a copy of a one-mode graph in which each node keeps its degree, because edges only
   * trade their ends. If the graph has two {@link Sides}, the copy has the same ones.
   */
  public static Graph ofEnds(Graph graph, long seed, Monitor monitor) {
    Optional<Sides> sides = Sides.of(graph, monitor);
    Shuffles shuffles = new Shuffles(graph, seed, monitor);
    sides.ifPresent(shuffles::orient);
    return shuffles.rewire(sides.isPresent()).toGraph();
  }

  /** Returns the bytes that shuffling takes, beside the given graph and the copy. */
  public static long bytes(GraphSize size) {
    long endsAndWeights = size.perEdge(2 * Integer.BYTES + Double.BYTES);
    // A hash set of longs is at least three eighths full.
    long takenCells = size.perEdge(22);
    long sides = size.perNode(Sides.BYTES_PER_NODE);
    // This allows for the EdgeList, and for the arrays with which it sorts and merges its edges.
    long buildingTheGraph = size.perNode(20) + size.perEdge(24) + size.perWeight(24);
    return endsAndWeights + takenCells + sides + buildingTheGraph;
  }

  /**
   * Draws a different cell for each edge. It uses Floyd's sampling, which needs only one draw for
   * each edge even in a full matrix.
   */
  private Shuffles scatter() {
    long cells = shape.cells();
    for (int edge = 0; edge < firsts.length; edge++) {
      monitor.check(edge);
      long last = cells - firsts.length + edge;
      long drawn = random.nextLong(last + 1);
      long cell = taken.contains(drawn) ? last : drawn;
      taken.add(cell);
      if (shape.isTwoMode()) {
        firsts[edge] = (int) (cell % shape.rows());
        seconds[edge] = (int) (cell / shape.rows()) + shape.rows();
      } else {
        // With the nodes on a circle, each pair is one node and a distance of at most half the way
        // round.
        firsts[edge] = (int) (cell % shape.size());
        seconds[edge] = (int) ((firsts[edge] + 1 + cell / shape.size()) % shape.size());
      }
    }
    return this;
  }

  /**
   * Turns the edges so that all their first ends lie on the larger side. Trades of second ends then
   * keep the sides.
   */
  private void orient(Sides sides) {
    for (int edge = 0; edge < firsts.length; edge++) {
      int first = firsts[edge];
      if (sides.isOnSmaller(first)) {
        firsts[edge] = seconds[edge];
        seconds[edge] = first;
      }
    }
  }

  private Shuffles rewire(boolean oriented) {
    for (int edge = 0; edge < firsts.length; edge++) {
      monitor.check(edge);
      taken.add(Pairs.key(firsts[edge], seconds[edge]));
    }
    for (int pass = 0; pass < TRADES_PER_EDGE; pass++) {
      for (int edge = 0; edge < firsts.length; edge++) {
        monitor.check(edge);
        int other = random.nextInt(firsts.length);
        trade(edge, other, !oriented && random.nextBoolean() ? firsts : seconds);
      }
    }
    return this;
  }

  /**
   * Exchanges an edge's second end with an end of another edge, unless that would join a node to
   * itself or give a pair two edges.
   */
  private void trade(int edge, int other, int[] otherEnds) {
    int given = seconds[edge];
    int received = otherEnds[other];
    // The exclusive or leaves the end of the other edge that is not traded.
    int kept = firsts[other] ^ seconds[other] ^ received;
    long newEdge = Pairs.key(firsts[edge], received);
    long newOther = Pairs.key(kept, given);
    if (firsts[edge] != received
        && kept != given
        && !taken.contains(newEdge)
        && !taken.contains(newOther)) {
      taken.remove(Pairs.key(firsts[edge], given));
      taken.remove(Pairs.key(kept, received));
      taken.add(newEdge);
      taken.add(newOther);
      seconds[edge] = received;
      otherEnds[other] = given;
    }
  }

  private Graph toGraph() {
    DoubleArrays.shuffle(weights, random);
    EdgeList edges = new EdgeList();
    for (int edge = 0; edge < firsts.length; edge++) {
      monitor.check(edge);
      edges.add(firsts[edge], seconds[edge], weights[edge]);
    }
    return edges.toGraph(shape, Aggregation.SUM, monitor);
  }
}
