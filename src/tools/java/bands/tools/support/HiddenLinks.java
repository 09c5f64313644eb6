package bands.tools.support;

import bands.affinity.Affinity;
import bands.affinity.GraphNeighbourhoods;
import bands.affinity.Suggestions;
import bands.discovery.Banding;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Place;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.neighbourhood.Direction;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A graph with a tenth of its edges hidden, to measure how well a score finds them. All nodes stay.
 */
public final class HiddenLinks {
  private static final int TOP = 10;
  private static final int NON_EDGES = 20_000;

  /** The area under the ROC curve, and the recall in the top ten. */
  public record Quality(double auc, double recall) {
    public static Quality mean(List<Quality> all) {
      return new Quality(
          all.stream().mapToDouble(Quality::auc).average().orElseThrow(),
          all.stream().mapToDouble(Quality::recall).average().orElseThrow());
    }
  }

  private final Graph whole;
  private final Graph visible;
  private final Graph hidden;
  private final long seed;

  public HiddenLinks(Graph whole, long seed) {
    this.whole = whole;
    this.seed = seed;
    List<int[]> edges = edges(whole);
    Collections.shuffle(edges, new Random(seed));
    hidden = graph(whole.shape(), edges.subList(0, edges.size() / 10));
    visible = graph(whole.shape(), edges.subList(edges.size() / 10, edges.size()));
  }

  private static List<int[]> edges(Graph graph) {
    List<int[]> edges = new ArrayList<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      int first = node;
      neighbours(graph, node)
          .filter(other -> other > first)
          .forEach(other -> edges.add(new int[] {first, other}));
    }
    return edges;
  }

  private static IntStream neighbours(Graph graph, int node) {
    return IntStream.range(graph.start(node), graph.end(node)).map(graph::neighbour);
  }

  private static boolean joined(Graph graph, int first, int second) {
    return neighbours(graph, first).anyMatch(other -> other == second);
  }

  private static Graph graph(Shape shape, List<int[]> pairs) {
    EdgeList edges = new EdgeList();
    pairs.forEach(pair -> edges.add(pair[0], pair[1], 1));
    return edges.toGraph(shape, Aggregation.MAX, Monitor.NONE);
  }

  private static List<int[]> nonEdges(Graph graph, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> random.ints(2, 0, graph.nodeCount()).sorted().toArray())
        .filter(pair -> pair[1] > graph.shape().base(pair[0]) && !joined(graph, pair[0], pair[1]))
        .limit(count)
        .toList();
  }

  private static GraphNeighbourhoods discover(Graph graph, Options options) {
    Banding banding = Discovery.discover(graph, 4, options, Monitor.NONE).banding();
    return new GraphNeighbourhoods(
        graph,
        new GraphNeighbourhoods.Arcs(new EdgeList(), Aggregation.MAX, false),
        node -> Place.of(banding, node),
        node -> List.of(),
        Monitor.NONE);
  }

  private static ToDoubleFunction<int[]> affinity(GraphNeighbourhoods graph) {
    return pair ->
        new Affinity(graph, graph.key(pair[0]), Direction.BOTH, Monitor.NONE)
            .with(graph.key(pair[1]));
  }

  /** The affinity and its suggestions, from four bands of the visible graph. */
  public Quality ofAffinity(Options options) {
    GraphNeighbourhoods graph = discover(visible, options);
    return quality(
        affinity(graph),
        node ->
            Suggestions.of(
                    graph,
                    graph.key(node),
                    new Suggestions.Query(TOP, Direction.BOTH, Suggestions.Targets.ALL, false),
                    Monitor.NONE)
                .stream()
                .mapToInt(pair -> graph.node(pair.target())));
  }

  public Quality ofResourceAllocation() {
    return quality(
        pair -> allocations(visible, pair[0]).get(pair[1]),
        node -> best(node, allocations(visible, node)));
  }

  private static Int2DoubleMap allocations(Graph graph, int node) {
    Int2DoubleOpenHashMap sums = new Int2DoubleOpenHashMap();
    neighbours(graph, node)
        .forEach(
            middle ->
                neighbours(graph, middle)
                    .forEach(other -> sums.addTo(other, 1.0 / graph.degree(middle))));
    return sums;
  }

  /** The nodes are shuffled, so their numbers break ties at random. */
  private IntStream best(int node, Int2DoubleMap scores) {
    return scores
        .keySet()
        .intStream()
        .sorted()
        .boxed()
        .sorted(Comparator.comparingDouble(other -> -scores.get(other.intValue())))
        .mapToInt(other -> other)
        .filter(
            other ->
                Math.max(node, other) > visible.shape().base(Math.min(node, other))
                    && !joined(visible, node, other))
        .limit(TOP);
  }

  /** Recall counts each hidden edge from both ends. */
  private Quality quality(ToDoubleFunction<int[]> score, IntFunction<IntStream> suggestions) {
    long found =
        IntStream.range(0, hidden.nodeCount())
            .filter(node -> hidden.degree(node) > 0)
            .mapToLong(
                node ->
                    suggestions.apply(node).filter(other -> joined(hidden, node, other)).count())
            .sum();
    return new Quality(
        auc(edges(hidden), nonEdges(whole, NON_EDGES, seed), score),
        found / (2.0 * hidden.edgeCount()));
  }

  /**
   * Adds 2% random edges, and gives the chance that one scores below a real edge: for the affinity,
   * then for resource allocation.
   */
  public static double[] ofAddedEdges(Graph graph, Options options, long seed) {
    List<int[]> real = edges(graph);
    List<int[]> added = nonEdges(graph, real.size() / 50, seed);
    Graph noisy = graph(graph.shape(), Stream.concat(real.stream(), added.stream()).toList());
    List<Int2DoubleMap> allocations =
        IntStream.range(0, noisy.nodeCount()).mapToObj(node -> allocations(noisy, node)).toList();
    return new double[] {
      auc(real, added, affinity(discover(noisy, options))),
      auc(real, added, pair -> allocations.get(pair[0]).get(pair[1]))
    };
  }

  /** The chance that a pair of the first list scores above one of the second; ties count half. */
  static double auc(List<int[]> high, List<int[]> low, ToDoubleFunction<int[]> score) {
    double[] highs = high.stream().mapToDouble(score).sorted().toArray();
    double[] lows = low.stream().mapToDouble(score).sorted().toArray();
    double wins = 0;
    int below = 0;
    int notAbove = 0;
    for (double value : highs) {
      while (below < lows.length && lows[below] < value) {
        below++;
      }
      while (notAbove < lows.length && lows[notAbove] <= value) {
        notAbove++;
      }
      wins += (below + notAbove) / 2.0;
    }
    return wins / highs.length / lows.length;
  }
}
