package bands.neo4j.result.consistency;

import bands.discovery.Place;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNode;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * One pass over some nodes, which finds the runs on them and judges the state of each. This is the
 * only judge: {@code bands.list} reports what it finds, and a reader of a whole result is refused
 * for the same findings.
 *
 * <p>A scan {@link #ofRuns} reads one property of each node, and can only tell whether a write is
 * unfinished. A scan {@link #ofValues} reads them all, and finds damage too.
 */
public final class ResultScan {
  // This covers an entry and its run, whose settings seldom exceed a few hundred characters.
  private static final int BYTES_PER_RUN = 512;

  /** What the scan has found of one run. */
  public static final class Entry {
    private final Run run;
    private final Node first;
    private long nodeCount;
    private long marks;
    private @Nullable Node marked;
    // The fields below are filled only by a scan of values. The size of each side is taken from the
    // intervals of the nodes on the other side.
    private int bandCount;
    private int rowCount;
    private int columnCount;
    private final Int2LongOpenHashMap idsByKey = new Int2LongOpenHashMap(0);
    private @Nullable Node damaged;
    private @Nullable Node copy;
    private long original;

    private Entry(Run run, Node first) {
      this.run = run;
      this.first = first;
    }

    /** The run, without a mark. */
    public Run run() {
      return run;
    }

    public Node first() {
      return first;
    }

    public long nodeCount() {
      return nodeCount;
    }

    /**
     * How many nodes carry the mark. A run gets one in each batch that writes it, and at most two
     * while it is replaced.
     */
    public long marks() {
      return marks;
    }

    /** The number of bands; 0 if no node has valid intervals. */
    public int bandCount() {
      return bandCount;
    }

    /**
     * Records a node's place, and notes any damage or copy that it shows. The place is null if the
     * node's values are not valid.
     */
    private void addPlace(Node node, @Nullable Place place) {
      if (place == null || (bandCount > 0 && bandCount != place.bandCount())) {
        damaged = Objects.requireNonNullElse(damaged, node);
        return;
      }
      bandCount = place.bandCount();
      rowCount = place.isColumn() ? place.partners() : rowCount;
      columnCount = place.isColumn() ? columnCount : place.partners();
      if (idsByKey.containsKey(place.key())) {
        copy = node;
        original = idsByKey.get(place.key());
      }
      idsByKey.put(place.key(), Ids.of(node));
    }

    private boolean lacksSide() {
      return run.twoMode() && (rowCount == 0 || columnCount == 0);
    }
  }

  private final Call call;
  private final ResultProperties names;
  private final Map<Run, Entry> entries = new LinkedHashMap<>();

  private ResultScan(Call call, ResultProperties names) {
    this.call = call;
    this.names = names;
  }

  /** Scans the runs on those of the nodes that pass the filter. */
  static ResultScan ofRuns(
      Call call, ResultProperties names, NodeSelector nodes, BiPredicate<Node, Run> filter) {
    ResultScan scan = new ResultScan(call, names);
    nodes.forEach(
        call.transaction(),
        node -> {
          call.check();
          Run run = Run.on(node, names);
          if (run != null && filter.test(node, run)) {
            scan.add(node, run.asWhole(), run.pending());
          }
        });
    return scan;
  }

  /** Scans all values of the nodes, and leaves them in the given arrays. */
  static ResultScan ofValues(
      Call call, ResultProperties names, NodeIndex nodes, StoredNodes values) {
    ResultScan scan = new ResultScan(call, names);
    nodes.forEach(
        call,
        (node, index) -> {
          values.put(index, names.valuesOf(node));
          Run run = values.run(index);
          if (run != null) {
            scan.add(node, run, values.isMarked(index))
                .addPlace(
                    node, values.position(index) == StoredNodes.NONE ? null : values.place(index));
          }
        });
    return scan;
  }

  private Entry add(Node node, Run run, boolean hasMark) {
    Entry entry = entries.get(run);
    if (entry == null) {
      call.reserve(BYTES_PER_RUN);
      entry = new Entry(run, node);
      entries.put(run, entry);
    }
    entry.nodeCount++;
    if (hasMark) {
      entry.marks++;
      entry.marked = node;
    }
    return entry;
  }

  /** The runs, in the order in which they were met. */
  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  public Optional<Entry> entryOf(Run run) {
    return Optional.ofNullable(entries.get(run));
  }

  /** Whether a write in batches has begun on the run and not finished. */
  public boolean isUnfinished(Entry entry) {
    return entry.marked != null || entry.run.isMarked(call.transaction(), names);
  }

  /**
   * The refusal for an unfinished write that is of this run, or that may still take nodes from it.
   */
  Optional<Refusal> threatTo(Run run) {
    return entries.values().stream()
        .filter(entry -> isUnfinished(entry) && (entry.run.equals(run) || !hasAllNodes(entry)))
        .findFirst()
        .map(this::incomplete);
  }

  private boolean hasAllNodes(Entry entry) {
    StoredNode first = StoredNode.of(names.valuesOf(entry.first), names);
    return first != null && !entry.run.twoMode() && entry.nodeCount == first.place().partners();
  }

  private Refusal incomplete(Entry entry) {
    return Refusal.incomplete(Objects.requireNonNullElse(entry.marked, entry.first), names);
  }

  /**
   * Judges one run. The answer is empty if it is whole, and otherwise says why not.
   *
   * @param mustBeAlone whether the scanned nodes are meant to hold this result only, with both of
   *     its sides
   */
  public Optional<Refusal> faultOf(Entry entry, boolean mustBeAlone) {
    if (isUnfinished(entry)) {
      return Optional.of(incomplete(entry));
    }
    boolean lacksNodes =
        entry.lacksSide() || entry.nodeCount < (long) entry.rowCount + entry.columnCount;
    Optional<Refusal> threat =
        lacksNodes && !entry.run.isAnchored(call.transaction(), names)
            ? threatTo(entry.run)
            : Optional.empty();
    return threat.or(() -> Optional.ofNullable(damageOf(entry, mustBeAlone)));
  }

  private @Nullable Refusal damageOf(Entry entry, boolean mustBeAlone) {
    if (entry.damaged != null) {
      return Refusal.damaged(entry.damaged, names);
    } else if (entries.size() > 1 && (mustBeAlone || entry.lacksSide())) {
      return severalRuns();
    } else if (entry.copy != null) {
      return Refusal.samePosition(call.node(entry.original), entry.copy);
    }
    return mustBeAlone && entry.lacksSide() ? Refusal.oneSide() : null;
  }

  private Refusal severalRuns() {
    Iterator<Entry> runs = entries.values().iterator();
    return Refusal.mixed(runs.next().first, runs.next().first, names);
  }

  /**
   * Why the nodes do not hold exactly one whole run; empty if they do, or hold none. An unfinished
   * write explains any other fault, so it is named first.
   */
  public Optional<Refusal> fault() {
    return entries.values().stream()
        .filter(this::isUnfinished)
        .findFirst()
        .map(this::incomplete)
        .or(
            () ->
                entries.values().stream()
                    .filter(entry -> entry.damaged != null)
                    .findFirst()
                    .map(entry -> Refusal.damaged(entry.damaged, names)))
        .or(() -> entries.values().stream().findFirst().flatMap(entry -> faultOf(entry, true)));
  }
}
