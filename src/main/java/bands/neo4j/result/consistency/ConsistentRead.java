package bands.neo4j.result.consistency;

import bands.discovery.Place;
import bands.neo4j.projection.LazyNeighbourhoods;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNode;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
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
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * One attempt to read a stored result while other transactions may write it. Whatever a reader
 * fetches through this comes from one whole run; otherwise the reader is run again, or refused. So
 * a reader must have no effect but its answer.
 *
 * <p>A reader of a whole result calls {@link #scanValues}. A reader of a few nodes fixes the run
 * with {@link #begin}, and then asks for {@link #key}, {@link #place} or {@link #range}.
 */
public final class ConsistentRead {
  // A read starts again only after a commit, so the attempts run out only if the result is
  // rewritten again and again.
  static final int ATTEMPTS = 5;

  private final Call call;
  private final ResultProperties names;
  private final CommitCheck commits;
  private final Set<Run> otherRuns = new HashSet<>();
  private @Nullable Start start;
  // Whether the read has missed nodes that the run should have. A write may have taken them.
  private boolean missedNodes;
  private boolean metOtherSide;

  /**
   * The node whose run the read is fixed to.
   *
   * @param nodes the reader's selection
   * @param labelled selects the nodes with the result's own labels; null if those are not known
   */
  private record Start(
      Node node, StoredNode stored, NodeSelector nodes, @Nullable NodeSelector labelled) {
    NodeSelector whereToLook() {
      return Objects.requireNonNullElse(labelled, nodes);
    }
  }

  private ConsistentRead(Call call, ResultProperties names) {
    this.call = call;
    this.names = names;
    commits = new CommitCheck(call, names);
  }

  /**
   * Runs the reader until no commit can have affected it, and gives its answer. A {@link Refusal}
   * that it throws reaches the user on the same condition.
   */
  public static <T> T retryIfTorn(
      Call call, ResultProperties names, Function<ConsistentRead, T> reader) {
    try {
      return attempt(call, names, reader);
    } catch (Refusal refusal) {
      throw refusal.forUser(call, names);
    }
  }

  /**
   * Runs the reader as {@link #retryIfTorn} does, but gives an empty answer instead of a refusal.
   * Cypher functions use this, since they answer null.
   */
  public static <T> Optional<T> unlessRefused(
      Call call, ResultProperties names, Function<ConsistentRead, Optional<T>> reader) {
    try {
      return attempt(call, names, reader);
    } catch (Refusal refusal) {
      return Optional.empty();
    }
  }

  private static <T> T attempt(
      Call call, ResultProperties names, Function<ConsistentRead, T> reader) {
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      long reserved = call.memory().reserved();
      ConsistentRead read = new ConsistentRead(call, names);
      try {
        T answer = reader.apply(read);
        if (read.isStillWhole() && read.commits.passes()) {
          return answer;
        }
      } catch (Refusal refusal) {
        read.commits.dependOnAllNodes();
        if (read.commits.passes() || attempt == ATTEMPTS) {
          throw refusal;
        }
      }
      call.memory().releaseDownTo(reserved);
    }
    throw new Refusal(
        "The result with writeProperty "
            + Messages.describe(names.band())
            + " kept changing while it was being read. Run the call again.");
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

  /** Whether any of the nodes holds a run. It stops at the first that does. */
  public boolean anyHoldsRun(NodeSelector nodes) {
    boolean found = nodes.first(call, node -> runOn(node) != null).isPresent();
    if (!found) {
      commits.dependOnAllNodes();
    }
    return found;
  }

  /** Finds the runs on those of the nodes that pass the filter. */
  public ResultScan scanRuns(NodeSelector nodes, BiPredicate<Node, Run> filter) {
    ResultScan scan = ResultScan.ofRuns(call, names, nodes, filter);
    scan.entries().forEach(entry -> commits.dependOn(entry.run()));
    commits.dependOnAllNodes();
    return scan;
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
      throw Refusal.mixed(start.node, node, names);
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
    return Objects.requireNonNull(start, "The read has not begun.");
  }

  /** A node's {@link Place#key}, or {@link LazyNeighbourhoods#OUTSIDE} if it is not in the run. */
  public int key(Node node) {
    commits.dependOn(Ids.of(node));
    Run own = start().stored.run();
    Map<String, Object> values =
        own.twoMode()
            ? Entities.properties(node, names.run(), names.position(), names.side())
            : Entities.properties(node, names.run(), names.position());
    Run run = Run.among(values.get(names.run()));
    if (run == null) {
      // The node is newer than the result, unless a clear in batches has reached it.
      NodeSelector labelled = start().labelled;
      missedNodes = missedNodes || (labelled != null && labelled.hasLabelOf(node));
      return LazyNeighbourhoods.OUTSIDE;
    } else if (!own.equals(run.asWhole())) {
      missedNodes |= otherRuns.add(run) && !run.isAnchored(call.transaction(), names);
      return LazyNeighbourhoods.OUTSIDE;
    }
    int key = names.key(own, values);
    if (key < 0 || run.pending()) {
      throw Refusal.of(node, names);
    }
    metOtherSide |= start().stored.place().pairsWith(key);
    return key;
  }

  /**
   * Reads the place of a node for which {@link #key} has given this key. It is null if the node has
   * been deleted since.
   */
  public @Nullable Place place(long id, int key) {
    Node node = call.node(id);
    StoredNode first = start().stored;
    StoredNode stored = StoredNode.of(names.valuesOf(node), names);
    if (stored != null
        && stored.run().equals(first.run())
        && stored.place().bandCount() == first.place().bandCount()
        && stored.place().key() == key) {
      return stored.place();
    } else if (call.node(id) == null) {
      return null;
    }
    throw Refusal.of(node, names);
  }

  /** What some nodes hold, and the verdict on it. */
  public record Scanned(StoredNodes values, ResultScan scan) {}

  /**
   * Reads all that the nodes hold. The reader must refuse the scan's {@link ResultScan#fault}
   * before it uses the values.
   */
  public Scanned scanValues(NodeIndex nodes) {
    // This covers the ends and the starts of the intervals, the scan's map of keys, and the list of
    // the nodes that were read.
    call.reserve(3 * StoredNodes.bytes(nodes.size()) + 3L * Long.BYTES * nodes.size());
    StoredNodes values = new StoredNodes(call, nodes.size(), names, true);
    ResultScan scan = ResultScan.ofValues(call, names, nodes, values);
    for (int node = 0; node < nodes.size(); node++) {
      commits.dependOn(nodes.id(node));
    }
    values.runs().forEach(commits::dependOn);
    if (start != null && !values.runs().isEmpty() && !values.runs().contains(start.stored.run())) {
      throw Refusal.mixed(start.node, scan.entries().get(0).first(), names);
    }
    return new Scanned(values, scan);
  }

  /**
   * Visits the selected nodes of the run from one position to another, each once. It refuses if two
   * of them share a position.
   *
   * @param columns which side of a two-mode result is meant
   * @param action gets each node with its position
   */
  public void range(int first, int last, boolean columns, ObjIntConsumer<Node> action) {
    Place place = start().stored.place();
    boolean sizeIsKnown = !place.twoMode() || place.isColumn() != columns;
    int end = sizeIsKnown ? Math.min(last, place.partners() - 1) : last;
    Int2LongOpenHashMap idsByPosition = new Int2LongOpenHashMap();
    idsByPosition.defaultReturnValue(-1);
    LongSet met = new LongOpenHashSet();
    ObjIntConsumer<Node> visit =
        (node, position) -> {
          long id = Ids.of(node);
          if ((!place.twoMode() || names.isColumn(node) == columns) && met.add(id)) {
            commits.dependOn(id);
            long earlier = idsByPosition.put(position, id);
            if (earlier >= 0) {
              throw Refusal.samePosition(call.node(earlier), node);
            }
            action.accept(node, position);
          }
        };
    new PositionRange(call, names, start().stored.run(), first, end, visit).visit(start().nodes);
    metOtherSide |= sizeIsKnown && !met.isEmpty();
    missedNodes |= met.size() < end - first + 1;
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

  /**
   * Whether the run is unchanged at the end of the read. It refuses if nodes that were missed may
   * have gone to an unfinished write.
   */
  private boolean isStillWhole() {
    if (start == null) {
      return true;
    }
    Start begun = start;
    Run run = begun.stored.run();
    if (missedNodes) {
      commits.dependOnAllNodes();
      if (!run.isAnchored(call.transaction(), names)) {
        Optional<Refusal> threat = scanRuns(begun.whereToLook(), (node, any) -> true).threatTo(run);
        if (threat.isPresent()) {
          throw threat.get();
        }
      }
    }
    if (run.twoMode() && !metOtherSide && (missedNodes || !otherRuns.isEmpty())) {
      requireOtherSide(begun);
    }
    // Writes announce themselves only on their own server. This check also works on the other
    // servers of a cluster.
    return run.equals(Run.on(begun.node, names)) && !run.isMarked(call.transaction(), names);
  }

  /** Refuses a two-mode run whose other side has all gone to another result. */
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
