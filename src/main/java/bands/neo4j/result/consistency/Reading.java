package bands.neo4j.result.consistency;

import bands.discovery.Place;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNode;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * One look at a stored result. Whatever a reader fetches through it comes from one whole run, or
 * else the reader is run again or refused. So a reader must have no effect but its answer.
 */
public final class Reading {
  /** The key of a node that is not in the run. */
  public static final int OUTSIDE = -1;

  private static final int ATTEMPTS = 5;

  private final Call call;
  private final ResultProperties names;
  private final CommitCheck commits;
  private final Set<Run> otherRuns = new HashSet<>();
  private @Nullable Start start;
  private boolean missedNodes;
  private boolean metOtherSide;

  /**
   * The node that fixes the run.
   *
   * @param nodes the reader's selection
   * @param labelled the result's own labels; null if they are not known
   */
  private record Start(
      Node node, StoredNode stored, NodeSelector nodes, @Nullable NodeSelector labelled) {
    NodeSelector whereToLook() {
      return Objects.requireNonNullElse(labelled, nodes);
    }
  }

  private Reading(Call call, ResultProperties names) {
    this.call = call;
    this.names = names;
    commits = new CommitCheck(call, names);
  }

  /** The reader's answer. A {@link Refusal} counts only if no commit can have caused it. */
  public static <T> T retryIfTorn(Call call, ResultProperties names, Function<Reading, T> reader) {
    try {
      return attempt(call, names, reader);
    } catch (Refusal refusal) {
      throw refusal.forUser();
    }
  }

  /** The same for a function, which gives null in the place of a refusal. */
  public static <T> Optional<T> unlessRefused(
      Call call, ResultProperties names, Function<Reading, Optional<T>> reader) {
    try {
      return attempt(call, names, reader);
    } catch (Refusal refusal) {
      return Optional.empty();
    }
  }

  private static <T> T attempt(Call call, ResultProperties names, Function<Reading, T> reader) {
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      long reserved = call.memory().reserved();
      Reading reading = new Reading(call, names);
      try {
        T answer = reader.apply(reading);
        if (reading.isStillWhole() && reading.commits.passes()) {
          return answer;
        }
      } catch (Refusal refusal) {
        reading.commits.dependOnAllNodes();
        if (reading.commits.passes() || attempt == ATTEMPTS) {
          throw refusal;
        }
      }
      call.memory().release(call.memory().reserved() - reserved);
    }
    throw new Refusal(
        "The result with writeProperty "
            + Messages.describe(names.band())
            + " kept changing while it was being read. Run the call again.");
  }

  /**
   * The band of a pair; null unless both are in one whole result, and on two sides if it has two.
   * It needs no running call and never waits, so it is null too for a pair that a commit has half
   * reached.
   */
  public static @Nullable Integer bandBetween(
      GraphDatabaseService database,
      Transaction transaction,
      Node first,
      Node second,
      ResultProperties names) {
    OpenWrites.Key key = OpenWrites.Key.of(database, names);
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      long started = OpenWrites.now();
      Map<String, Object> firstValues = names.valuesOf(first);
      Map<String, Object> secondValues = names.valuesOf(second);
      StoredNode one = StoredNode.of(firstValues, names);
      StoredNode other = StoredNode.of(secondValues, names);
      if (one == null || other == null || one.run().isMarked(transaction, names)) {
        return null;
      }
      for (OpenWrite write : OpenWrites.of(key)) {
        if (write.isTorn(Ids.of(first), firstValues)
            || write.isTorn(Ids.of(second), secondValues)) {
          return null;
        }
      }
      if (!OpenWrites.endedSince(started, key, one.run())) {
        return one.bandWith(other);
      }
    }
    return null;
  }

  public Call call() {
    return call;
  }

  public ResultProperties names() {
    return names;
  }

  /** The run on a node, if any. It serves to choose the node to {@link #begin} with. */
  public @Nullable Run runOn(Node node) {
    Run run = Run.on(node, names);
    if (run != null) {
      commits.dependOn(run);
    }
    return run;
  }

  /** The runs on those of the nodes that count. */
  public Census census(NodeSelector nodes, BiPredicate<Node, Run> counts) {
    Census census = new Census(call, names, nodes, counts);
    census.entries().forEach(entry -> commits.dependOn(entry.run()));
    commits.dependOnAllNodes();
    return census;
  }

  /**
   * Fixes the run to that of a node, and refuses unless it is whole.
   *
   * @param nodes the reader's selection
   */
  public StoredNode begin(Node node, NodeSelector nodes) {
    commits.dependOn(Ids.of(node));
    Run run = runOn(node);
    StoredNode stored = StoredNode.of(names.valuesOf(node), names);
    if (stored == null || !stored.run().equals(run)) {
      throw Refusal.of(node, names);
    } else if (stored.run().isMarked(call.transaction(), names)) {
      throw Refusal.incomplete(node, names);
    } else if (start != null && !start.stored.run().equals(run)) {
      throw Refusal.mixed(start.node, node);
    }
    start =
        new Start(
            node,
            stored,
            nodes,
            start != null ? start.labelled : stored.run().nodes().orElse(null));
    return stored;
  }

  private Start start() {
    return Objects.requireNonNull(start, "The reading has not begun.");
  }

  /** A node's {@link Place#key}, or {@link #OUTSIDE} if it is not in the run. */
  public int key(Node node) {
    commits.dependOn(Ids.of(node));
    Run own = start().stored.run();
    Map<String, Object> values =
        own.twoMode()
            ? ResultProperties.valuesOf(node, names.run(), names.position(), names.side())
            : ResultProperties.valuesOf(node, names.run(), names.position());
    Run run = Run.among(values.get(names.run()));
    if (run == null) {
      // It is new, unless a clear in batches has reached it.
      NodeSelector labelled = start().labelled;
      missedNodes = missedNodes || (labelled != null && labelled.hasLabelOf(node));
      return OUTSIDE;
    } else if (!own.equals(run.asWhole())) {
      missedNodes |= otherRuns.add(run) && !run.isAnchored(call.transaction(), names);
      return OUTSIDE;
    }
    int key = names.key(own, values);
    if (key < 0 || run.pending()) {
      throw Refusal.of(node, names);
    }
    metOtherSide |= start().stored.place().pairsWith(key);
    return key;
  }

  /** The place of a node that has shown this key; null if it has been deleted since. */
  public @Nullable Place place(long id, int key) {
    Node node = Ids.node(call.transaction(), id);
    StoredNode first = start().stored;
    StoredNode stored = StoredNode.of(names.valuesOf(node), names);
    if (stored != null
        && stored.run().equals(first.run())
        && stored.place().bandCount() == first.place().bandCount()
        && stored.place().key() == key) {
      return stored.place();
    } else if (Ids.node(call.transaction(), id) == null) {
      return null;
    }
    throw Refusal.of(node, names);
  }

  /** What each of the nodes holds. The reader must refuse marks, and more than one run. */
  public StoredNodes all(NodeIndex nodes) {
    call.reserve(2 * StoredNodes.bytes(nodes.size()) + 3L * Long.BYTES * nodes.size());
    StoredNodes stored = StoredNodes.read(call, nodes, names);
    for (int node = 0; node < nodes.size(); node++) {
      commits.dependOn(nodes.id(node));
    }
    stored.runs().forEach(commits::dependOn);
    if (start != null && !stored.runs().isEmpty() && !stored.runs().contains(start.stored.run())) {
      int other = IntStream.range(0, nodes.size()).filter(stored::hasRun).findFirst().orElseThrow();
      throw Refusal.mixed(start.node, Ids.node(call.transaction(), nodes.id(other)));
    }
    return stored;
  }

  /**
   * Visits the selected nodes of the run from one position to another, each once.
   *
   * @param columns which side of a two-mode result is meant
   * @param action gets each node with its position
   */
  public void range(int first, int last, boolean columns, ObjIntConsumer<Node> action) {
    Place place = start().stored.place();
    boolean sizeIsKnown = !place.twoMode() || place.isColumn() != columns;
    int end = sizeIsKnown ? Math.min(last, place.partners() - 1) : last;
    BitSet filled = new BitSet();
    LongSet met = new LongOpenHashSet();
    new PositionRange(
            call,
            names,
            start().stored.run(),
            first,
            end,
            (node, position) -> {
              if ((!place.twoMode() || names.isColumn(node) == columns) && met.add(Ids.of(node))) {
                commits.dependOn(Ids.of(node));
                filled.set(position - first);
                action.accept(node, position);
              }
            })
        .visit(start().nodes);
    metOtherSide |= sizeIsKnown && !filled.isEmpty();
    missedNodes |= filled.cardinality() < end - first + 1;
  }

  /** One node of each run that has any in a range of positions, or only of the given run. */
  public List<Node> onePerRun(NodeSelector nodes, @Nullable Run only, int first, int last) {
    Map<Run, Node> found = new LinkedHashMap<>();
    new PositionRange(
            call,
            names,
            only,
            first,
            last,
            (node, position) -> {
              Run run = only != null && !found.isEmpty() ? null : runOn(node);
              if (run != null) {
                found.putIfAbsent(run.asWhole(), node);
              }
            })
        .visit(nodes);
    return List.copyOf(found.values());
  }

  /** Refuses if the nodes that were missed may have gone to an unfinished write. */
  private boolean isStillWhole() {
    if (start == null) {
      return true;
    }
    Start begun = start;
    Run run = begun.stored.run();
    if (missedNodes) {
      commits.dependOnAllNodes();
      if (!run.isAnchored(call.transaction(), names)) {
        Optional<Node> threat = census(begun.whereToLook(), (node, any) -> true).threatTo(run);
        if (threat.isPresent()) {
          throw Refusal.incomplete(threat.get(), names);
        }
      }
    }
    if (run.twoMode() && !metOtherSide && (missedNodes || !otherRuns.isEmpty())) {
      requireOtherSide(begun);
    }
    // The notes are only on the server that writes, and this also holds on a cluster's others.
    return run.equals(Run.on(begun.node, names)) && !run.isMarked(call.transaction(), names);
  }

  private void requireOtherSide(Start begun) {
    Run run = begun.stored.run();
    boolean column = begun.stored.place().isColumn();
    NodeSelector nodes = begun.whereToLook();
    if (nodes
        .first(call, node -> run.equals(runOn(node)) && names.isColumn(node) != column)
        .isEmpty()) {
      Optional<Node> taken =
          nodes.first(call, node -> runOn(node) != null && !run.equals(runOn(node)));
      if (taken.isPresent()) {
        throw Refusal.sideTaken(begun.node, taken.get(), names);
      }
    }
  }
}
