package bands.neo4j.projection;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Shape;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neo4j.projection.selector.RelationshipSelector;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongToIntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * Reads the edges of one node at a time. They get the weights that they would have in a {@link
 * Subgraph} of the same scope.
 */
public final class NeighbourhoodReader {
  // This covers the Arc of a listed relationship or given pair, and its entries in the lists of its
  // two nodes.
  private static final int BYTES_PER_LISTED_ARC = 160;

  private final Call call;
  private final Scope scope;
  private final boolean readsWeights;
  private final boolean weighted;
  private final Aggregation merging;
  // If the user has listed relationships or pairs, this finds their arcs by the id of either node.
  private final Long2ObjectMap<List<Arc>> listed = new Long2ObjectOpenHashMap<>();

  public NeighbourhoodReader(Call call, Scope scope) {
    this.call = call;
    this.scope = scope;
    RelationshipSelector selector = scope.relationships();
    readsWeights = scope.weighting().readsWeights(selector);
    weighted = scope.isWeighted();
    merging = scope.merging();
    call.reserve(
        (long) BYTES_PER_LISTED_ARC * (selector.listed().size() + selector.pairs().size()));
    Stream.concat(
            selector.listed().stream().distinct().map(Arc::of).filter(Objects::nonNull),
            selector.pairs().stream().map(Arc::of))
        .forEach(
            arc ->
                LongStream.of(arc.start(), arc.end())
                    .forEach(
                        node -> listed.computeIfAbsent(node, any -> new ArrayList<>()).add(arc)));
  }

  /** Visits the id of the other node of each of a node's arcs, whatever their weights. */
  public void forEachNeighbour(Node node, LongConsumer action) {
    long id = Ids.of(node);
    visitWhile(
        node,
        Direction.BOTH,
        arc -> {
          action.accept(arc.otherEnd(id));
          return true;
        });
  }

  /** How many arcs a node has, which is known without reading them. A deleted node has none. */
  int arcCount(@Nullable Node node) {
    if (node == null) {
      return 0;
    }
    return scope.relationships().isByType()
        ? scope.relationships().degree(node, Direction.BOTH)
        : listed.getOrDefault(Ids.of(node), List.of()).size();
  }

  private boolean visitWhile(Node node, Direction direction, Predicate<Arc> action) {
    long id = Ids.of(node);
    return listed.getOrDefault(id, List.of()).stream()
            .filter(
                arc ->
                    direction == Direction.BOTH
                        || (direction == Direction.OUTGOING) == (arc.start() == id))
            .allMatch(action)
        && scope
            .relationships()
            .expandWhile(
                node,
                direction,
                relationship -> {
                  Arc arc = Arc.of(relationship);
                  return arc == null || action.test(arc);
                });
  }

  /**
   * Reads a node's neighbourhood, and reserves its memory. A deleted node has no edges.
   *
   * @param keyOf gives the key for a neighbour's id, or a negative number to leave that neighbour
   *     out
   * @return null as soon as the node is known to have more than {@code most} edges
   */
  public @Nullable Neighbourhood read(
      @Nullable Node node, int key, Direction direction, LongToIntFunction keyOf, int most) {
    Star star = new Star(node, keyOf);
    return node == null || visitWhile(node, direction, arc -> star.add(arc) <= most)
        ? star.merge(key)
        : null;
  }

  /** Reads the edges that a node's first arcs make, and reserves their memory. */
  Neighbourhood readPart(@Nullable Node node, int key, LongToIntFunction keyOf, int mostArcs) {
    Star star = new Star(node, keyOf);
    if (node != null) {
      visitWhile(
          node,
          Direction.BOTH,
          arc -> {
            star.add(arc);
            return star.visited < mostArcs;
          });
    }
    return star.merge(key);
  }

  /**
   * Collects the arcs at one node. They are merged as a small graph, in which that node is 0, so
   * that the rules for merging exist only once.
   */
  private final class Star {
    private final long centre;
    private final LongToIntFunction keyOf;
    // The neighbours' keys, and for each key its node in the small graph.
    private final IntArrayList keys = new IntArrayList();
    private final Int2IntOpenHashMap leaves = new Int2IntOpenHashMap();
    private final EdgeList arcs = new EdgeList();
    // A later weight of 0 or less can undo an edge. The number of edges is then known only at the
    // end.
    private boolean edgesAreFinal = merging != Aggregation.MIN;
    // These count all arcs that were offered, those of them that were kept, and those of the kept
    // ones
    // that start at the node.
    private int visited;
    private int kept;
    private int outgoing;

    Star(@Nullable Node node, LongToIntFunction keyOf) {
      centre = node == null ? -1 : Ids.of(node);
      this.keyOf = keyOf;
    }

    /** Adds an arc, and returns how many edges the node is known to have so far. */
    int add(Arc arc) {
      call.check();
      visited++;
      int key = arc.start() == arc.end() ? -1 : keyOf.applyAsInt(arc.otherEnd(centre));
      double weight = key >= 0 && readsWeights ? arc.weight(call, scope.weighting()) : 1;
      if (key >= 0 && !Double.isNaN(weight)) {
        kept++;
        outgoing += arc.start() == centre ? 1 : 0;
        if (leaves.putIfAbsent(key, keys.size() + 1) == 0) {
          keys.add(key);
        }
        if (weighted) {
          edgesAreFinal &= weight > 0;
          arcs.add(0, leaves.get(key), weight);
        }
      }
      return edgesAreFinal ? keys.size() : 0;
    }

    Neighbourhood merge(int centreKey) {
      call.reserve(Neighbourhood.bytes(keys.size(), weighted));
      double outShare = (double) outgoing / Math.max(1, kept);
      if (!weighted) {
        return new Neighbourhood(centreKey, keys.toIntArray(), null, outShare);
      }
      Graph graph = arcs.toGraph(Shape.oneMode(keys.size() + 1), merging, call);
      return new Neighbourhood(
          centreKey,
          IntStream.range(0, graph.degree(0))
              .map(edge -> keys.getInt(graph.neighbour(edge) - 1))
              .toArray(),
          IntStream.range(0, graph.degree(0)).mapToDouble(graph::weight).toArray(),
          outShare);
    }
  }
}
