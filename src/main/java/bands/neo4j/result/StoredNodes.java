package bands.neo4j.result;

import bands.discovery.Footprint;
import bands.discovery.Place;
import bands.neo4j.runtime.Call;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What each node of a selection holds of earlier results, in arrays indexed by the node's number.
 * The nodes may hold different runs, damaged values or nothing.
 */
public final class StoredNodes {
  /** The position or band where there is none. */
  public static final int NONE = -1;

  // This covers a node's run and position, and the header and the slot of its array of interval
  // ends.
  private static final int BYTES_PER_NODE = 32;

  private final Call call;
  private final ResultProperties names;
  // This holds one shared instance of each run, without its mark.
  private final Map<Run, Run> distinct = new HashMap<>();
  private final @Nullable Run[] runs;
  private final int[] positions;
  private final int[][] ends;
  // Only readers need the starts, so this is empty for a write.
  private final int[][] starts;
  private final BitSet rows = new BitSet();
  private final BitSet garbled = new BitSet();
  private final BitSet marked = new BitSet();
  private int reservedBands = Footprint.ASSUMED_BANDS;
  private boolean interruptedClear;

  /**
   * Starts with no node holding anything. The caller reserves {@link #bytes}, or twice that if the
   * starts are kept too.
   */
  public StoredNodes(Call call, int size, ResultProperties names, boolean keepsStarts) {
    starts = new int[keepsStarts ? size : 0][];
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
   * Records a node's values for a write, which also accepts numbers that an export has turned into
   * text. The threads of a write may call this at the same time.
   */
  public synchronized void note(int node, Map<String, Object> values) {
    put(node, Salvage.numbers(values, names));
  }

  /** Records a node's values as they are, in the place of any recorded before. */
  public void put(int node, Map<String, Object> values) {
    StoredNode whole = StoredNode.of(values, names);
    Run run = whole != null ? whole.run() : Run.among(values.get(names.run()));
    garbled.set(node, run != null && whole == null && values.containsKey(names.position()));
    runs[node] = run == null ? null : distinct.computeIfAbsent(run.asWhole(), same -> same);
    marked.set(node, run != null && run.pending());
    interruptedClear |= marked.get(node) && !values.containsKey(names.end());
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

  /** The node's position, or {@link #NONE} unless it holds all of a result's properties. */
  public int position(int node) {
    return positions[node];
  }

  /** The ends of the node's intervals. The node must have a position. */
  public int[] ends(int node) {
    return ends[node];
  }

  /** The place of a node that has a position. The starts must have been kept. */
  public Place place(int node) {
    boolean twoMode = Objects.requireNonNull(runs[node]).twoMode();
    return new Place(
        Place.key(positions[node], twoMode && !isRow(node)), twoMode, starts[node], ends[node]);
  }

  public boolean isRow(int node) {
    return rows.get(node);
  }

  /** Whether any node holds a result with more than one band. */
  public boolean holdsSeveralBands() {
    return IntStream.range(0, runs.length)
        .anyMatch(node -> positions[node] != NONE && ends[node].length > 1);
  }

  /**
   * How many nodes the result was stored with that are not among these; 0 unless these hold exactly
   * one run. A node's last interval shows the size of the whole order, or in two modes of the other
   * side.
   */
  public int missingNodes() {
    int[] sizes = new int[2];
    int holders = 0;
    for (int node = 0; node < runs.length; node++) {
      holders += hasRun(node) ? 1 : 0;
      if (positions[node] != NONE) {
        sizes[isRow(node) ? 0 : 1] = ends[node][ends[node].length - 1] + 1;
      }
    }
    return distinct.size() == 1 && !hasMarks() ? Math.max(0, sizes[0] + sizes[1] - holders) : 0;
  }

  /** Whether any node carries the mark of an unfinished write. */
  public boolean hasMarks() {
    return !marked.isEmpty();
  }

  /**
   * Whether a node holds a mark but no intervals, which an interrupted clear of version 1.0 leaves.
   * That clear has removed the intervals that would show the remaining bands to be the plugin's.
   */
  public boolean hasInterruptedClear() {
    return interruptedClear;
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
