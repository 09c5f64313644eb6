package bands.neo4j.projection;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Shape;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;

/**
 * Reads the ties of one node at a time, with the weights that reading the whole graph would give.
 */
public final class Ties {
  private static final int BYTES_PER_GIVEN = 160;

  /** A relationship or a given pair. The weight is read only if it is needed. */
  private record Link(long start, long end, DoubleSupplier weight) {}

  /**
   * The nodes that a node is joined to, as the caller numbers them, the weights if there are any,
   * and the share of the links that start at it.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Joined(int[] others, double @Nullable [] weights, double outShare) {
    public static final Joined NONE = new Joined(new int[0], null, 0);
  }

  private final Call call;
  private final RelationshipSelector selector;
  private final Weighting weighting;
  private final boolean hasWeights;
  private final Long2ObjectMap<List<Link>> given = new Long2ObjectOpenHashMap<>();

  public Ties(Call call, RelationshipSelector selector, Weighting weighting) {
    this.call = call;
    this.selector = selector;
    this.weighting = weighting;
    weighting.check(call, selector, true);
    hasWeights = weighting.hasSource(selector);
    call.reserve((long) BYTES_PER_GIVEN * (selector.listed().size() + selector.pairs().size()));
    Stream.concat(
            selector.listed().stream().distinct().map(this::link),
            selector.pairs().stream().map(this::link))
        .forEach(
            link ->
                LongStream.of(link.start, link.end)
                    .forEach(
                        end -> given.computeIfAbsent(end, any -> new ArrayList<>()).add(link)));
  }

  private Link link(Relationship relationship) {
    String property = weighting.property();
    return new Link(
        Ids.ofStart(relationship),
        Ids.ofEnd(relationship),
        () ->
            weighting.weight(
                property == null ? null : relationship.getProperty(property, null),
                () -> Weighting.Owner.of(relationship)));
  }

  private Link link(RelationshipSelector.Pair pair) {
    return new Link(
        Ids.of(pair.source()),
        Ids.of(pair.target()),
        () ->
            weighting.weight(
                pair.weight(), () -> Weighting.Owner.ofPair(pair.source(), pair.target())));
  }

  /**
   * A node's ties, or null as soon as it is known to have more than so many.
   *
   * @param numbering gives each neighbour's id a number, or a negative one to leave it out
   */
  public @Nullable Joined of(
      Node node, Direction direction, LongToIntFunction numbering, int most) {
    Star star = new Star(Ids.of(node), numbering, most);
    try {
      boolean all =
          given.getOrDefault(star.centre, List.of()).stream()
                  .filter(
                      link ->
                          direction == Direction.BOTH
                              || (direction == Direction.OUTGOING) == (link.start == star.centre))
                  .allMatch(star::add)
              && selector.expandWhile(
                  node, direction, relationship -> star.add(link(relationship)));
      return all ? star.merged() : null;
    } catch (NotFoundException deleted) {
      return star.merged();
    }
  }

  /** The links at one node. They go through a graph, which merges them as it does everywhere. */
  private final class Star {
    private final long centre;
    private final LongToIntFunction numbering;
    private final int most;
    private final Int2IntOpenHashMap leaves = new Int2IntOpenHashMap();
    private final IntArrayList others = new IntArrayList();
    private final EdgeList edges = new EdgeList();
    private final Aggregation aggregation =
        Objects.requireNonNullElse(weighting.aggregationInForce(hasWeights), Aggregation.MAX);
    private final boolean weighted = hasWeights || aggregation == Aggregation.COUNT;
    // A weight of 0 or less can undo a tie, so the number of ties is then known only at the end.
    private boolean certain = aggregation != Aggregation.MIN;

    private int links;
    private int starting;

    Star(long centre, LongToIntFunction numbering, int most) {
      this.centre = centre;
      this.numbering = numbering;
      this.most = most;
    }

    /** Whether to go on. */
    boolean add(Link link) {
      call.check();
      int other =
          link.start == link.end
              ? -1
              : numbering.applyAsInt(link.start == centre ? link.end : link.start);
      if (other >= 0) {
        links++;
        starting += link.start == centre ? 1 : 0;
        if (leaves.putIfAbsent(other, others.size() + 1) == 0) {
          others.add(other);
        }
        if (weighted) {
          double weight = hasWeights ? link.weight.getAsDouble() : 1;
          certain &= weight > 0;
          edges.add(0, leaves.get(other), weight);
        }
      }
      return !certain || others.size() <= most;
    }

    Joined merged() {
      double outShare = (double) starting / Math.max(1, links);
      if (!weighted) {
        return new Joined(others.toIntArray(), null, outShare);
      }
      Graph graph = edges.toGraph(Shape.oneMode(others.size() + 1), aggregation, call);
      return new Joined(
          IntStream.range(0, graph.degree(0))
              .map(e -> others.getInt(graph.neighbour(e) - 1))
              .toArray(),
          IntStream.range(0, graph.degree(0)).mapToDouble(graph::weight).toArray(),
          outShare);
    }
  }
}
