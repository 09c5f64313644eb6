package bands.insight.affinity;

import bands.discovery.Place;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The neighbourhoods of a whole graph, which any number of threads may read. */
public final class GraphNeighbourhoods implements Neighbourhoods {
  private final Neighbourhood[] byNode;
  private final Int2IntOpenHashMap nodes;

  /** The places must have different keys. */
  public GraphNeighbourhoods(Graph graph, IntFunction<Place> placeOf, Monitor monitor) {
    Place[] places = IntStream.range(0, graph.nodeCount()).mapToObj(placeOf).toArray(Place[]::new);
    byNode = new Neighbourhood[places.length];
    nodes = new Int2IntOpenHashMap(places.length);
    for (int node = 0; node < places.length; node++) {
      monitor.check(node);
      int first = graph.start(node);
      int[] keys = new int[graph.degree(node)];
      Arrays.setAll(keys, tie -> places[graph.neighbour(first + tie)].key());
      byNode[node] =
          new Neighbourhood(
              places[node],
              keys,
              graph.isWeighted()
                  ? IntStream.range(first, graph.end(node)).mapToDouble(graph::weight).toArray()
                  : null);
      nodes.put(places[node].key(), node);
    }
  }

  /** The bytes beside the graph and the places' intervals. */
  public static long bytes(GraphSize size) {
    return size.bytes(Neighbourhood.bytes(0, 0, false), 8, 32);
  }

  @Override
  public Neighbourhood of(int key) {
    return byNode[node(key)];
  }

  public int node(int key) {
    return nodes.get(key);
  }

  public int key(int node) {
    return byNode[node].place().key();
  }
}
