package bands.neo4j.result;

import bands.discovery.Place;
import bands.discovery.StoredOrder;
import bands.graph.Shape;
import bands.neo4j.projection.Selection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/**
 * Reads the order from which an update starts. The stored result need not be whole, which is how an
 * update also repairs one.
 *
 * <p>An update in batches writes its nodes by position. If it is interrupted, the new run holds the
 * first part of the order and the old run the rest, and these parts are joined here. Where the
 * nodes hold runs that do not follow one another like that, the largest run gives the order, and
 * the other nodes count as new.
 */
public final class StoredStart {
  // An update moves few nodes far. So one part counts as lying before another even if this share of
  // the nodes of each overlaps the other.
  private static final double MOVED = 0.1;
  // This covers a node's key, its slots in the parts and the sorts, and its freed and new
  // positions.
  private static final long BYTES_PER_NODE = 48;

  private final Selection selection;
  private final ResultProperties names;
  private final StoredNodes stored;
  private final int[] keys;
  // Each part lists the nodes of one run that contributes to the order, by rising key.
  private final List<int[]> parts;
  private boolean anyWithBand;
  private boolean anyWithoutBand;

  /** Reads the nodes. The caller reserves {@link #bytes}. */
  public StoredStart(Selection selection, ResultProperties names) {
    this.selection = selection;
    this.names = names;
    int size = selection.shape().size();
    stored = new StoredNodes(selection.call(), size, names, false);
    FreedPositions freed = new FreedPositions(size, names);
    selection.forEachNode(
        (node, index) -> stored.note(index, freed.withStandIn(index, names.valuesOf(node))));
    keys = new int[size];
    Map<List<Object>, IntArrayList> runs = new LinkedHashMap<>();
    for (int node = 0; node < size; node++) {
      if (hasPlace(node)) {
        keys[node] = Place.key(stored.position(node), isColumn(node));
        runs.computeIfAbsent(
                List.of(Objects.requireNonNull(stored.run(node)), stored.ends(node).length),
                any -> new IntArrayList())
            .add(node);
      }
    }
    List<int[]> all = runs.values().stream().map(IntArrayList::toIntArray).toList();
    for (int[] part : all) {
      int[] ends = stored.ends(part[0]);
      freed.restore(part, keys, ends[ends.length - 1]);
      IntArrays.stableSort(part, (first, second) -> Integer.compare(keys[first], keys[second]));
    }
    parts = consecutive(all);
  }

  public static long bytes(long nodes) {
    return StoredNodes.bytes(nodes) + BYTES_PER_NODE * nodes;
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

  private boolean isColumn(int node) {
    return selection.shape().isTwoMode() && node >= selection.shape().rows();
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

  /**
   * Picks the runs to join, in their order: the largest, and any that lies wholly before or after
   * those picked so far.
   */
  private List<int[]> consecutive(List<int[]> runs) {
    List<int[]> joined = new ArrayList<>();
    for (int[] run : runs.stream().sorted(Comparator.comparingInt(part -> -part.length)).toList()) {
      if (joined.stream().allMatch(part -> precedes(part, run) || precedes(run, part))) {
        joined.add(run);
      }
    }
    joined.sort(Comparator.comparingInt(part -> keys[part[part.length / 2]]));
    return joined;
  }

  /**
   * Whether the first part was written by an unfinished update that had not yet reached the nodes
   * of the second.
   */
  private boolean precedes(int[] first, int[] second) {
    int lastOfFirst = first[first.length - 1 - (int) (MOVED * first.length)];
    return Arrays.stream(first).anyMatch(stored::isMarked)
        && keys[lastOfFirst] < keys[second[(int) (MOVED * second.length)]]
        && stored.ends(first[0]).length == stored.ends(second[0]).length;
  }

  /**
   * Looks at a relationship for a sign that the graph has changed: if some have a band and others
   * do not, the latter are new.
   */
  public void inspect(Relationship relationship) {
    if (!parts.isEmpty() && !(anyWithBand && anyWithoutBand)) {
      boolean hasBand = relationship.hasProperty(names.band());
      anyWithBand |= hasBand;
      anyWithoutBand |= !hasBand;
    }
  }

  /** What the nodes hold. */
  public StoredNodes held() {
    return stored;
  }

  /** The run that was written last. Ask only if there is an {@link #order}. */
  public Run run() {
    return Objects.requireNonNull(stored.run(parts.get(0)[0]));
  }

  /**
   * The joined order, with the gaps in its positions closed; null if no node has a result to start
   * from.
   */
  public @Nullable StoredOrder order() {
    if (parts.isEmpty()) {
      return null;
    }
    int[] positions = new int[keys.length];
    Arrays.fill(positions, StoredOrder.NONE);
    int[][] ends = new int[stored.ends(parts.get(0)[0]).length - 1][keys.length];
    // How many rows, and how many columns or nodes of a one-mode result, have been placed.
    int[] placed = new int[2];
    for (int[] part : parts) {
      int[] targets =
          Arrays.stream(part)
              .filter(node -> !stored.isRow(node))
              .map(node -> keys[node] % Place.COLUMN)
              .toArray();
      int earlier = placed[1];
      for (int node : part) {
        positions[node] = placed[stored.isRow(node) ? 0 : 1]++;
        for (int band = 0; band < ends.length; band++) {
          ends[band][node] = renumber(stored.ends(node)[band], targets, earlier);
        }
      }
    }
    return new StoredOrder(positions, ends, anyWithBand && anyWithoutBand);
  }

  /**
   * Converts the end of an interval from a stored position to one in the joined order.
   *
   * @param positions the stored positions of the part, rising
   * @param earlier how many nodes the parts before it have
   */
  private int renumber(int end, int[] positions, int earlier) {
    if (positions.length == 0 || (earlier > 0 && end < positions[0])) {
      return end;
    }
    int found = Arrays.binarySearch(positions, end);
    int beyond = parts.size() == 1 ? 0 : Math.max(0, end - positions[positions.length - 1]);
    return earlier + (found >= 0 ? found : -found - 2) + beyond;
  }
}
