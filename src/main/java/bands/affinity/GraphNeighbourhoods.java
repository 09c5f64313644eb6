package bands.affinity;

import bands.discovery.Place;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The neighbourhoods of a graph that is wholly in memory. They are built at once, so any number of
 * threads may read them.
 */
public final class GraphNeighbourhoods implements PlacedNeighbourhoods {
  // This covers a node's entries in the map from keys to nodes, and in inTable.
  private static final int LOOKUP_BYTES = 16 + 8;
  // This covers the objects of a node's outgoing and incoming neighbourhoods.
  private static final int DIRECTED_NODE_BYTES = 240;

  private final Place[] places;
  private final IntFunction<List<String>> labels;
  private final Int2IntOpenHashMap nodes;
  private final Map<Direction, Neighbourhood[]> byDirection = new EnumMap<>(Direction.class);
  // A node's entry is null until it is asked for. Threads that race to fill it find the same value.
  private final @Nullable Boolean[] inTable;

  /**
   * The arcs that the graph's edges were merged from.
   *
   * @param directed whether the neighbourhoods of outgoing and incoming arcs will be asked for too
   */
  public record Arcs(EdgeList list, Aggregation aggregation, boolean directed) {}

  /** Builds all neighbourhoods. No two places may have the same key. */
  public GraphNeighbourhoods(
      Graph graph,
      Arcs merged,
      IntFunction<Place> placeOf,
      IntFunction<List<String>> labels,
      Monitor monitor) {
    int size = graph.nodeCount();
    this.labels = labels;
    places = IntStream.range(0, size).mapToObj(placeOf).toArray(Place[]::new);
    inTable = new Boolean[size];
    nodes = new Int2IntOpenHashMap(size);
    IntStream.range(0, size).forEach(node -> nodes.put(places[node].key(), node));
    int[] starting = new int[size];
    int[] ending = new int[size];
    // A graph has no directions. To keep them, each node stands twice in a two-mode graph: as a row
    // for the arcs that start at it, and as a column for those that end at it.
    EdgeList apart = new EdgeList();
    EdgeList arcs = merged.list;
    for (int arc = 0; arc < arcs.size(); arc++) {
      monitor.check(arc);
      if (arcs.source(arc) != arcs.target(arc)) {
        starting[arcs.source(arc)]++;
        ending[arcs.target(arc)]++;
        if (merged.directed) {
          apart.add(arcs.source(arc), size + arcs.target(arc), arcs.weight(arc));
        }
      }
    }
    IntToDoubleFunction outShare =
        node -> (double) starting[node] / Math.max(1, starting[node] + ending[node]);
    byDirection.put(Direction.BOTH, all(graph, 0, outShare, monitor));
    if (merged.directed) {
      Graph directed = apart.toGraph(Shape.twoMode(size, size), merged.aggregation, monitor);
      byDirection.put(Direction.OUTGOING, all(directed, 0, node -> 1, monitor));
      byDirection.put(Direction.INCOMING, all(directed, size, node -> 0, monitor));
    }
  }

  private Neighbourhood[] all(
      Graph graph, int firstNode, IntToDoubleFunction outShare, Monitor monitor) {
    Neighbourhood[] all = new Neighbourhood[places.length];
    for (int node = 0; node < places.length; node++) {
      monitor.check(node);
      int first = graph.start(firstNode + node);
      int[] keys = new int[graph.degree(firstNode + node)];
      Arrays.setAll(keys, edge -> places[graph.neighbour(first + edge) % places.length].key());
      double[] weights =
          graph.isWeighted()
              ? IntStream.range(first, first + keys.length).mapToDouble(graph::weight).toArray()
              : null;
      all[node] = new Neighbourhood(key(node), keys, weights, outShare.applyAsDouble(node));
    }
    return all;
  }

  /** The bytes that this takes beside the graph, its arcs and the places' intervals. */
  public static long bytes(GraphSize size, Direction direction) {
    // Each edge is in two neighbourhoods, with a key, and with a weight and a running sum.
    long edges = size.perEdge(2 * Integer.BYTES) + size.perWeight(4 * Double.BYTES);
    long undirected = size.perNode(Neighbourhood.bytes(0, false) + LOOKUP_BYTES) + edges;
    long arcsApart = size.perEdge(5 * Integer.BYTES) + size.perWeight(2 * Double.BYTES);
    return direction == Direction.BOTH
        ? undirected
        : undirected + arcsApart + size.graphBytes() + size.perNode(DIRECTED_NODE_BYTES) + edges;
  }

  @Override
  public Neighbourhood of(int key, Direction direction) {
    return Objects.requireNonNull(byDirection.get(direction))[node(key)];
  }

  @Override
  public List<String> labels(int key) {
    return labels.apply(node(key));
  }

  @Override
  public boolean isInTable(int key) {
    Boolean known = inTable[node(key)];
    if (known == null) {
      known = PlacedNeighbourhoods.super.isInTable(key);
      inTable[node(key)] = known;
    }
    return known;
  }

  @Override
  public Place place(int key) {
    return places[node(key)];
  }

  /** The graph's number for the node with this key. */
  public int node(int key) {
    return nodes.get(key);
  }

  public int key(int node) {
    return places[node].key();
  }
}
