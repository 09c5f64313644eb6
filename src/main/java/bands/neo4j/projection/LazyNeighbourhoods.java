package bands.neo4j.projection;

import bands.discovery.Place;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.Neighbourhoods;
import bands.neo4j.runtime.Call;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * A scope's graph, read from the database one node at a time, when that node's edges are first
 * asked for. It remembers what it has read, and counts that against the call's memory. Use it on
 * the calling thread only.
 */
public final class LazyNeighbourhoods implements Neighbourhoods {
  /** The key of a node that is not part of the graph. */
  public static final int OUTSIDE = -1;

  private static final int NOT_MET = Integer.MIN_VALUE;
  // This covers a node's entries in the two maps between ids and keys, also while those grow.
  private static final long BYTES_PER_NODE = 160;

  private final Call call;
  private final NeighbourhoodReader reader;
  private final Predicate<Node> selected;
  private final boolean twoMode;
  private final ToIntFunction<Node> newKey;
  private final long bytesPerNode;
  private final Long2IntOpenHashMap keys = new Long2IntOpenHashMap();
  private final Int2LongOpenHashMap ids = new Int2LongOpenHashMap();
  // These two are indexed by slot(key, direction).
  private final Long2ObjectMap<Neighbourhood> read = new Long2ObjectOpenHashMap<>();
  private final LongSet hubs = new LongOpenHashSet();
  private boolean metUnselected;

  /**
   * Checks the scope's weight keys, and starts with a graph of which no node has been read.
   *
   * @param twoMode whether only arcs between a row and a column count, as told by their {@link
   *     Place#key}
   * @param newKey gives a key of its own, or {@link #OUTSIDE}, to each selected node when it is
   *     first met
   * @param workBytes what the caller will allocate for each node that is met
   */
  public LazyNeighbourhoods(
      Call call, Scope scope, boolean twoMode, ToIntFunction<Node> newKey, long workBytes) {
    scope.weighting().check(call, scope.relationships(), true);
    this.call = call;
    this.twoMode = twoMode;
    this.newKey = newKey;
    reader = new NeighbourhoodReader(call, scope);
    selected = scope.nodes().membership();
    bytesPerNode = BYTES_PER_NODE + workBytes;
    keys.defaultReturnValue(NOT_MET);
    ids.defaultReturnValue(-1);
  }

  /** The key of the node with this id; {@link #OUTSIDE} if it is deleted or not selected. */
  public int key(long id) {
    int key = keys.get(id);
    if (key == NOT_MET) {
      call.reserveForItem(keys.size() + 1, bytesPerNode);
      Node node = call.node(id);
      boolean isSelected = node != null && selected.test(node);
      metUnselected |= !isSelected;
      key = isSelected ? newKey.applyAsInt(node) : OUTSIDE;
      keys.put(id, key);
      ids.put(key, id);
    }
    return key;
  }

  /** The id of the node with this key; -1 if no node that has been met has it. */
  public long id(int key) {
    return ids.get(key);
  }

  /** The node with this key; null if another transaction has deleted it. */
  public @Nullable Node node(int key) {
    return call.node(id(key));
  }

  /** The reader behind this graph, for nodes that are not part of it. */
  public NeighbourhoodReader reader() {
    return reader;
  }

  /** Whether arcs were read, and all of them led to nodes that are not selected. */
  public boolean ledOnlyOutside() {
    return metUnselected && read.values().stream().allMatch(node -> node.degree() == 0);
  }

  @Override
  public Neighbourhood of(int key, Direction direction) {
    return Objects.requireNonNull(atMost(key, direction, Integer.MAX_VALUE));
  }

  @Override
  public @Nullable Neighbourhood unlessHub(int key, Direction direction) {
    Neighbourhood node =
        hubs.contains(slot(key, direction)) ? null : atMost(key, direction, Neighbourhood.HUB);
    if (node == null) {
      hubs.add(slot(key, direction));
    }
    return node == null || node.isHub() ? null : node;
  }

  @Override
  public int arcCount(int key) {
    return reader.arcCount(node(key));
  }

  @Override
  public Neighbourhood partOf(int key, int mostArcs) {
    return reader.readPart(node(key), key, id -> partnerKey(key, id), mostArcs);
  }

  private static long slot(int key, Direction direction) {
    return 3L * key + (direction == Direction.BOTH ? 0 : direction == Direction.OUTGOING ? 1 : 2);
  }

  /**
   * Gives a node's neighbourhood, which is read unless it is known already. The reading gives up,
   * and this returns null, as soon as it has found more than {@code most} edges.
   */
  private @Nullable Neighbourhood atMost(int key, Direction direction, int most) {
    Neighbourhood known = read.get(slot(key, direction));
    if (known == null) {
      known = reader.read(node(key), key, direction, id -> partnerKey(key, id), most);
      if (known != null) {
        read.put(slot(key, direction), known);
      }
    }
    return known;
  }

  private int partnerKey(int centre, long id) {
    int key = key(id);
    return Place.isPair(twoMode, centre, key) ? key : OUTSIDE;
  }
}
