package bands.neo4j.result.consistency;

import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNode;
import bands.neo4j.runtime.Call;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The runs among some nodes, from one scan. */
public final class Census {
  private static final int BYTES_PER_RUN = 512;

  /** What the scan has found of one run. */
  public static final class Entry {
    private final Run run;
    private final Node first;
    private long count;
    private long marks;
    private @Nullable Node marked;

    private Entry(Run run, Node first) {
      this.run = run;
      this.first = first;
    }

    /** Without a pending mark. */
    public Run run() {
      return run;
    }

    /** A run gets a mark in each batch that writes it, and at most two while it is replaced. */
    public long marks() {
      return marks;
    }

    public Node first() {
      return first;
    }
  }

  private final Call call;
  private final ResultProperties names;
  private final Map<Run, Entry> entries = new LinkedHashMap<>();

  Census(Call call, ResultProperties names, NodeSelector nodes, BiPredicate<Node, Run> counts) {
    this.call = call;
    this.names = names;
    nodes.forEach(
        call.transaction(),
        node -> {
          call.check();
          Run run = Run.on(node, names);
          if (run != null && counts.test(node, run)) {
            add(node, run);
          }
        });
  }

  private void add(Node node, Run run) {
    Entry entry = entries.get(run.asWhole());
    if (entry == null) {
      call.reserve(BYTES_PER_RUN);
      entry = new Entry(run.asWhole(), node);
      entries.put(entry.run, entry);
    }
    entry.count++;
    entry.marks += run.pending() ? 1 : 0;
    entry.marked = run.pending() ? node : entry.marked;
  }

  /** In the order in which they were met. */
  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  /** Whether a write in batches has begun on the run and not finished. */
  public boolean isUnfinished(Entry entry) {
    return entry.marked != null || entry.run.isMarked(call.transaction(), names);
  }

  public boolean isUnfinished(Run run) {
    Entry entry = entries.get(run);
    return entry != null && isUnfinished(entry);
  }

  /** A node of an unfinished write that is of this run, or may still take nodes from it. */
  public Optional<Node> threatTo(Run run) {
    return entries.values().stream()
        .filter(entry -> isUnfinished(entry) && (entry.run.equals(run) || !hasAllNodes(entry)))
        .map(entry -> Objects.requireNonNullElse(entry.marked, entry.first))
        .findFirst();
  }

  private boolean hasAllNodes(Entry entry) {
    StoredNode first = StoredNode.of(names.valuesOf(entry.first), names);
    return first != null && !entry.run.twoMode() && entry.count == first.place().partners();
  }
}
