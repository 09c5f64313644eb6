package bands.tools.support;

import bands.around.Around;
import bands.around.Member;
import bands.around.RingQuery;
import bands.around.Source;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.Neighbourhoods;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Asks the engine of {@code bands.around} about a graph in memory, whose nodes are their own keys.
 */
public final class RingsInMemory implements Neighbourhoods {
  private final Neighbourhood[] nodes;

  public RingsInMemory(Graph graph) {
    nodes = new Neighbourhood[graph.nodeCount()];
    Arrays.setAll(nodes, node -> neighbourhood(graph, node));
  }

  private static Neighbourhood neighbourhood(Graph graph, int node) {
    int[] entries = IntStream.range(graph.start(node), graph.end(node)).toArray();
    return new Neighbourhood(
        node,
        Arrays.stream(entries).map(graph::neighbour).toArray(),
        graph.isWeighted() ? Arrays.stream(entries).mapToDouble(graph::weight).toArray() : null,
        0);
  }

  @Override
  public Neighbourhood of(int key, Direction direction) {
    return nodes[key];
  }

  /** The members around equally weighted sources, with the procedure's defaults. */
  public List<Member> around(IntList sources, OptionalInt topK) {
    return Around.of(
        this,
        sources.intStream().mapToObj(source -> new Source(source, 1)).toList(),
        new RingQuery(RingQuery.DEFAULT_RING_COUNT, topK, node -> true, RingQuery.DEFAULT_MAX_ARCS),
        Monitor.NONE);
  }

  /** The three shares of {@link KnownGroups#topShares}, followed by the F1 of the rings. */
  public double[] quality(KnownGroups groups) {
    double[] figures =
        Arrays.copyOf(
            groups.topShares(
                sources -> keys(around(sources, OptionalInt.of(KnownGroups.TOP)).stream())),
            4);
    figures[3] = groups.ringF1(RingQuery.DEFAULT_RING_COUNT, source -> rings(IntList.of(source)));
    return figures;
  }

  /** The members of each ring, from the innermost. */
  public List<IntList> rings(IntList sources) {
    List<Member> members = around(sources, OptionalInt.empty());
    return IntStream.range(0, RingQuery.DEFAULT_RING_COUNT)
        .mapToObj(ring -> keys(members.stream().filter(member -> member.ring() == ring)))
        .toList();
  }

  private static IntList keys(Stream<Member> members) {
    return IntArrayList.toList(members.mapToInt(Member::key));
  }
}
