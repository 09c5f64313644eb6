package bands.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Optional;
import java.util.Random;

/** Random graphs with the nodes, the number of edges and the weights of a given one. */
public final class Shuffles {
  private static final int SWAPS_PER_EDGE = 3;

  private final Shape shape;
  private final Random random;
  private final Monitor monitor;
  private final int[] firsts;
  private final int[] seconds;
  private final double[] weights;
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

  /** Puts the weights in cells that are all equally likely. */
  public static Graph ofCells(Graph graph, long seed, Monitor monitor) {
    return new Shuffles(graph, seed, monitor).scatter().toGraph();
  }

  /**
   * Lets edges trade ends, so that each node of a one-mode graph keeps its number of edges. A graph
   * with two {@link Sides} keeps them too.
   */
  public static Graph ofEnds(Graph graph, long seed, Monitor monitor) {
    Optional<Sides> sides = Sides.of(graph, monitor);
    Shuffles shuffles = new Shuffles(graph, seed, monitor);
    sides.ifPresent(shuffles::orient);
    return shuffles.rewire(sides.isPresent()).toGraph();
  }

  /** The bytes that shuffling takes, beside the given graph and the new one. */
  public static long bytes(GraphSize size) {
    long endsAndWeights = size.perEdge(2 * Integer.BYTES + Double.BYTES);
    // A hash set of longs is at least three eighths full.
    long takenCells = size.perEdge(22);
    long sides = size.perNode(Sides.BYTES_PER_NODE);
    // This allows for the EdgeList, and for the arrays with which it sorts and merges its edges.
    long buildingTheGraph = size.perNode(20) + size.perEdge(24) + size.perWeight(24);
    return endsAndWeights + takenCells + sides + buildingTheGraph;
  }

  /** Floyd's sampling, which needs one draw for each edge even in a full matrix. */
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
        // Around a circle, each pair is a node and a distance of at most half the way.
        firsts[edge] = (int) (cell % shape.size());
        seconds[edge] = (int) ((firsts[edge] + 1 + cell / shape.size()) % shape.size());
      }
    }
    return this;
  }

  /** Puts all first ends on one side. */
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
    for (int pass = 0; pass < SWAPS_PER_EDGE; pass++) {
      for (int edge = 0; edge < firsts.length; edge++) {
        monitor.check(edge);
        int other = random.nextInt(firsts.length);
        trade(edge, other, !oriented && random.nextBoolean() ? firsts : seconds);
      }
    }
    return this;
  }

  /** Exchanges an edge's second end with an end of another, unless that makes a loop or a twin. */
  private void trade(int edge, int other, int[] otherEnds) {
    int given = seconds[edge];
    int received = otherEnds[other];
    int kept = firsts[other] ^ seconds[other] ^ received;
    long first = Pairs.key(firsts[edge], received);
    long second = Pairs.key(kept, given);
    if (firsts[edge] != received
        && kept != given
        && !taken.contains(first)
        && !taken.contains(second)) {
      taken.remove(Pairs.key(firsts[edge], given));
      taken.remove(Pairs.key(kept, received));
      taken.add(first);
      taken.add(second);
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
