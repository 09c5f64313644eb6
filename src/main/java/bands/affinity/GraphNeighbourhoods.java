package bands.affinity;

import bands.discovery.Place;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.neighbourhood.Direction;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The neighbourhoods of a whole graph, which any number of threads may read. */
public final class GraphNeighbourhoods implements Neighbourhoods {
  private final Place[] places;
  private final IntFunction<List<String>> labels;
  private final Int2IntOpenHashMap nodes;
  private final Map<Direction, Neighbourhood[]> byWay = new EnumMap<>(Direction.class);

  /**
   * The relationships that a graph was merged from.
   *
   * @param directed whether the neighbourhoods of each direction will be asked for
   */
  public record Arcs(EdgeList links, Aggregation aggregation, boolean directed) {}

  /** The places must have different keys. */
  public GraphNeighbourhoods(
      Graph graph,
      Arcs arcs,
      IntFunction<Place> placeOf,
      IntFunction<List<String>> labels,
      Monitor monitor) {
    int size = graph.nodeCount();
    this.labels = labels;
    places = IntStream.range(0, size).mapToObj(placeOf).toArray(Place[]::new);
    nodes = new Int2IntOpenHashMap(size);
    IntStream.range(0, size).forEach(node -> nodes.put(places[node].key(), node));
    int[] starting = new int[size];
    int[] ending = new int[size];
    // Each node stands twice in a two-mode graph, as a start and as an end, to keep directions
    // apart.
    EdgeList apart = new EdgeList();
    EdgeList links = arcs.links;
    for (int link = 0; link < links.size(); link++) {
      monitor.check(link);
      if (links.source(link) != links.target(link)) {
        starting[links.source(link)]++;
        ending[links.target(link)]++;
        if (arcs.directed) {
          apart.add(links.source(link), size + links.target(link), links.weight(link));
        }
      }
    }
    IntToDoubleFunction outShare =
        node -> (double) starting[node] / Math.max(1, starting[node] + ending[node]);
    byWay.put(Direction.BOTH, all(graph, 0, outShare, monitor));
    if (arcs.directed) {
      Graph directed = apart.toGraph(Shape.twoMode(size, size), arcs.aggregation, monitor);
      byWay.put(Direction.OUTGOING, all(directed, 0, node -> 1, monitor));
      byWay.put(Direction.INCOMING, all(directed, size, node -> 0, monitor));
    }
  }

  private Neighbourhood[] all(
      Graph graph, int firstNode, IntToDoubleFunction outShare, Monitor monitor) {
    Neighbourhood[] all = new Neighbourhood[places.length];
    for (int node = 0; node < places.length; node++) {
      monitor.check(node);
      int first = graph.start(firstNode + node);
      int[] keys = new int[graph.degree(firstNode + node)];
      Arrays.setAll(keys, tie -> places[graph.neighbour(first + tie) % places.length].key());
      double[] weights =
          graph.isWeighted()
              ? IntStream.range(first, first + keys.length).mapToDouble(graph::weight).toArray()
              : null;
      all[node] = new Neighbourhood(places[node], keys, weights, outShare.applyAsDouble(node));
    }
    return all;
  }

  /** The bytes beside the graph, its links and the places' intervals. */
  public static long bytes(GraphSize size, Direction way) {
    long undirected = size.bytes(Neighbourhood.bytes(0, 0, false) + 16, 8, 32);
    return way == Direction.BOTH
        ? undirected
        : undirected + size.graphBytes() + size.bytes(240, 28, 48);
  }

  @Override
  public Neighbourhood of(int key, Direction way) {
    return Objects.requireNonNull(byWay.get(way))[node(key)];
  }

  @Override
  public List<String> labels(int key) {
    return labels.apply(node(key));
  }

  public int node(int key) {
    return nodes.get(key);
  }

  public int key(int node) {
    return places[node].key();
  }
}
