package bands.stored;

import bands.discovery.StoredOrder;
import bands.graph.Shape;
import bands.read.Selection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/**
 * The stored result from which a discovery starts. Of several runs among the nodes the largest
 * leads, and the other nodes count as new. A run need not be whole, so this also repairs one.
 */
public final class StoredStart {
  private final Selection selection;
  private final ResultProperties names;
  private final StoredNodes stored;
  private final List<Integer> leading;
  private boolean anyWithBand;
  private boolean anyWithoutBand;

  /** Reads the nodes. The caller reserves {@link #bytes}. */
  public StoredStart(Selection selection, ResultProperties names) {
    this.selection = selection;
    this.names = names;
    stored = StoredNodes.read(selection.call(), selection.nodes(), names);
    leading =
        IntStream.range(0, selection.shape().size())
            .filter(this::hasPlace)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    node ->
                        List.of(Objects.requireNonNull(stored.run(node)), stored.ends(node).length),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
  }

  public static long bytes(long nodes) {
    return 2 * StoredNodes.bytes(nodes) + 24 * nodes;
  }

  /** The most bands that a sample of the nodes holds; 0 if it holds no result. */
  public static int sampledBands(Selection selection, ResultProperties names) {
    return selection
        .sampleNodes()
        .flatMap(node -> Stream.ofNullable(StoredNode.of(names.valuesOf(node), names)))
        .mapToInt(stored -> stored.place().bandCount())
        .max()
        .orElse(0);
  }

  /** Whether the node has a position in a result of this mode, and on this side. */
  private boolean hasPlace(int node) {
    Run run = stored.run(node);
    Shape shape = selection.shape();
    return run != null
        && stored.position(node) != StoredNodes.NONE
        && run.twoMode() == shape.isTwoMode()
        && stored.isRow(node) == (node < shape.rows());
  }

  /** Sees each relationship. One without a band, where others have theirs, must be new. */
  public void see(Relationship relationship) {
    if (!leading.isEmpty() && !(anyWithBand && anyWithoutBand)) {
      boolean hasBand = relationship.hasProperty(names.band());
      anyWithBand |= hasBand;
      anyWithoutBand |= !hasBand;
    }
  }

  /** Null if no node has a result to start from. */
  public @Nullable StoredOrder order() {
    if (leading.isEmpty()) {
      return null;
    }
    int[] positions = new int[selection.shape().size()];
    Arrays.fill(positions, StoredOrder.NONE);
    int[][] ends = new int[stored.ends(leading.get(0)).length - 1][positions.length];
    for (int node : leading) {
      positions[node] = stored.position(node);
      for (int band = 0; band < ends.length; band++) {
        ends[band][node] = stored.ends(node)[band];
      }
    }
    return new StoredOrder(positions, ends, anyWithBand && anyWithoutBand);
  }
}
