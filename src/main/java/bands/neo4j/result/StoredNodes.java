package bands.neo4j.result;

import bands.discovery.Footprint;
import bands.discovery.Place;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.runtime.Call;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the nodes of a selection hold of earlier results, in arrays by node number. */
public final class StoredNodes {
  /** The position or band where there is none. */
  public static final int NONE = -1;

  private static final int BYTES_PER_NODE = 32;

  private final Call call;
  private final ResultProperties names;
  // Runs without their pending mark, each as one shared instance.
  private final Map<Run, Run> distinct = new HashMap<>();
  private final @Nullable Run[] runs;
  private final int[] positions;
  private final int[][] ends;
  // Empty unless the nodes are read for a reader.
  private int[][] starts = new int[0][];
  private final BitSet rows = new BitSet();
  private final BitSet garbled = new BitSet();
  private final BitSet marked = new BitSet();
  private int reservedBands = Footprint.ASSUMED_BANDS;
  private boolean bareMark;

  /** Starts with no node holding anything. The caller reserves {@link #bytes}. */
  public StoredNodes(Call call, int size, ResultProperties names) {
    this.call = call;
    this.names = names;
    runs = new Run[size];
    positions = new int[size];
    ends = new int[size][];
    Arrays.fill(positions, NONE);
  }

  /**
   * The bytes for so many nodes. Results with unusually many bands reserve more as they are met.
   */
  public static long bytes(long nodes) {
    return nodes * (BYTES_PER_NODE + Integer.BYTES * Footprint.ASSUMED_BANDS);
  }

  /**
   * Reads the nodes, whatever they hold, with where their bands start. That takes twice the bytes.
   */
  public static StoredNodes read(Call call, NodeIndex nodes, ResultProperties names) {
    StoredNodes stored = new StoredNodes(call, nodes.size(), names);
    stored.starts = new int[nodes.size()][];
    nodes.forEach(
        call, (node, index) -> stored.put(index, node.getProperties(names.nodeKeys(true))));
    return stored;
  }

  /** Takes what can be salvaged of a node's values, in the place of those noted before. */
  public void note(int node, Map<String, Object> values) {
    put(node, Salvage.numbers(values, names));
  }

  private void put(int node, Map<String, Object> values) {
    StoredNode whole = StoredNode.of(values, names);
    Run run = whole != null ? whole.run() : Run.among(values.get(names.run()));
    garbled.set(node, run != null && whole == null && values.containsKey(names.position()));
    runs[node] = run == null ? null : distinct.computeIfAbsent(run.asWhole(), same -> same);
    marked.set(node, run != null && run.pending());
    bareMark |= marked.get(node) && !values.containsKey(names.end());
    positions[node] = whole == null ? NONE : whole.place().position();
    if (whole != null) {
      Place place = whole.place();
      if (place.bandCount() > reservedBands) {
        call.reserve(
            (long) Integer.BYTES
                * (runs.length + starts.length)
                * (place.bandCount() - reservedBands));
        reservedBands = place.bandCount();
      }
      ends[node] = place.ends();
      if (starts.length > 0) {
        starts[node] = place.starts();
      }
      rows.set(node, place.twoMode() && !place.isColumn());
    }
  }

  /** The runs that the nodes hold, without their pending marks. */
  public Set<Run> runs() {
    return distinct.keySet();
  }

  /** Whether the node has a run and a position, but not as the plugin wrote them. */
  public boolean isGarbled(int node) {
    return garbled.get(node);
  }

  public boolean isMarked(int node) {
    return marked.get(node);
  }

  public boolean hasRun(int node) {
    return runs[node] != null;
  }

  /** The node's run, without a pending mark. */
  public @Nullable Run run(int node) {
    return runs[node];
  }

  /** {@link #NONE} unless the node holds all of a result's properties. */
  public int position(int node) {
    return positions[node];
  }

  /** Where each band ends, for a node that has a position. */
  public int[] ends(int node) {
    return ends[node];
  }

  /** For a node that was {@link #read} and has a position. */
  public Place place(int node) {
    boolean twoMode = Objects.requireNonNull(runs[node]).twoMode();
    return new Place(
        Place.key(positions[node], twoMode && !isRow(node)), twoMode, starts[node], ends[node]);
  }

  public boolean isRow(int node) {
    return rows.get(node);
  }

  /** The nodes that carry the mark of an unfinished write. */
  public IntStream marked() {
    return marked.stream();
  }

  /**
   * Whether a node holds a pending mark and no intervals. An interrupted clear of version 1.0
   * leaves that: it has removed the intervals that would account for the remaining bands.
   */
  public boolean hasBareMark() {
    return bareMark;
  }

  /**
   * The stored band of a pair; {@link #NONE} unless both nodes hold one result that has the pair.
   */
  public int band(int first, int second) {
    Run run = runs[first];
    if (run == null
        || !run.equals(runs[second])
        || positions[first] == NONE
        || positions[second] == NONE
        || (run.twoMode() && isRow(first) == isRow(second))) {
      return NONE;
    }
    boolean firstIsRow = run.twoMode() ? isRow(first) : positions[first] < positions[second];
    int[] reach = ends[firstIsRow ? first : second];
    int column = positions[firstIsRow ? second : first];
    int band = 0;
    while (band < reach.length && reach[band] < column) {
      band++;
    }
    return band < reach.length ? band : NONE;
  }
}
