package bands.neo4j.projection;

import bands.graph.Shape;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * Numbers the selected nodes from 0, by rising id, and finds a node's number from its id. In a
 * two-mode selection the rows come first.
 */
public final class NodeIndex {
  public static final int MAX_NODES = 100_000_000;
  public static final int ABSENT = -1;

  // The hash map takes this much for a node when it is at its emptiest. The ids are counted
  // separately.
  private static final int BYTES_PER_NODE = 48;
  // If the ids span at most this many values for each node, an array over that span is both smaller
  // and faster than a map.
  private static final int DENSE = 8;

  private final long[] ids;
  private final Shape shape;
  private final long lowestId;
  // Only one of these two lookups is filled.
  private final int[] table;
  private final Long2IntOpenHashMap map;

  public NodeIndex(Call call, long[] ids, Shape shape) {
    this.ids = ids;
    this.shape = shape;
    lowestId = Arrays.stream(ids).min().orElse(0);
    long range = Arrays.stream(ids).max().orElse(0) - lowestId + 1;
    boolean dense = range <= (long) DENSE * ids.length;
    call.reserve(dense ? Integer.BYTES * range : (long) BYTES_PER_NODE * ids.length);
    table = new int[dense ? (int) range : 0];
    map = new Long2IntOpenHashMap(dense ? 0 : ids.length);
    map.defaultReturnValue(ABSENT);
    Arrays.fill(table, ABSENT);
    for (int node = 0; node < ids.length; node++) {
      call.check(node);
      if (indexOf(ids[node]) != ABSENT) {
        throw new IllegalArgumentException(
            "Both rowNodes and columnNodes hold "
                + Messages.describe(call.node(ids[node]))
                + ". The two sets must be disjoint; for one set of nodes, use bands.discover.");
      }
      if (dense) {
        table[(int) (ids[node] - lowestId)] = node;
      } else {
        map.put(ids[node], node);
      }
    }
  }

  /** Lists the nodes. The columns are null unless the selection has two modes. */
  public static NodeIndex read(Call call, NodeSelector nodes, @Nullable NodeSelector columns) {
    long[] first = ids(call, nodes, MAX_NODES);
    if (columns == null) {
      return new NodeIndex(call, first, Shape.oneMode(first.length));
    }
    long[] second = ids(call, columns, MAX_NODES - first.length);
    long[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return new NodeIndex(call, both, Shape.twoMode(first.length, second.length));
  }

  private static long[] ids(Call call, NodeSelector selector, int limit) {
    IdList list = new IdList(call, "nodes", limit, true);
    selector.forEach(call.transaction(), node -> list.add(Ids.of(node)));
    long[] ids = list.toSortedSet();
    if (ids == null) {
      throw call.memory()
          .refusal(
              list.count() * (Long.BYTES + BYTES_PER_NODE),
              Call.SELECT_LESS + " (the figure is for listing the nodes alone)");
    }
    return ids;
  }

  public Shape shape() {
    return shape;
  }

  public int size() {
    return ids.length;
  }

  public long id(int node) {
    return ids[node];
  }

  /** The node's number, or {@link #ABSENT} if it is not selected. */
  public int indexOf(long id) {
    if (table.length == 0) {
      return map.get(id);
    }
    return id >= lowestId && id - lowestId < table.length ? table[(int) (id - lowestId)] : ABSENT;
  }

  /** Visits the nodes that still exist, with their numbers. */
  public void forEach(Call call, ObjIntConsumer<Node> action) {
    for (int index = 0; index < ids.length; index++) {
      call.check(index);
      int number = index;
      Entities.ifPresent(call.node(ids[index]), node -> action.accept(node, number));
    }
  }

  /** Whether the two nodes are selected and, in a two-mode selection, on opposite sides. */
  public boolean isPair(int first, int second) {
    return first != ABSENT
        && second != ABSENT
        && (!shape.isTwoMode() || (first < shape.rows()) != (second < shape.rows()));
  }

  boolean joins(Arc arc) {
    return isPair(indexOf(arc.start()), indexOf(arc.end()));
  }

  /** All ids in rising order. The caller must not change the array. */
  public long[] sortedIds() {
    if (!shape.isTwoMode()) {
      return ids;
    }
    // Each side is sorted already, so the sort merges them in one pass.
    long[] sorted = ids.clone();
    Arrays.sort(sorted);
    return sorted;
  }
}
