package bands.stored;

import bands.call.Call;
import bands.call.Messages;
import bands.read.NodeSelector;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;

/** Finds the nodes of a run by position, through a range index on one label. */
final class PositionIndex {
  // A longer range may reach far beyond the result, and a scan is then no slower.
  private static final int MOST_SEEKS = 200_000;

  private final Label label;
  private final ResultProperties names;
  private final boolean withRun;

  private PositionIndex(Label label, ResultProperties names, boolean withRun) {
    this.label = label;
    this.names = names;
    this.withRun = withRun;
  }

  /**
   * Visits at least the selected nodes that the run, or with null any run, has from the first
   * position to the last. With an index for each label it visits few others; without, all of them.
   */
  static void visit(
      Call call,
      NodeSelector nodes,
      ResultProperties names,
      @Nullable Run run,
      long first,
      long last,
      Consumer<Node> action) {
    List<PositionIndex> indexes =
        nodes.labels().stream()
            .map(label -> find(call, label, names, run != null))
            .flatMap(Optional::stream)
            .toList();
    if (indexes.isEmpty() || last - first > MOST_SEEKS || indexes.size() < nodes.labels().size()) {
      nodes.forEach(call.transaction(), action);
      return;
    }
    String text = run == null ? "" : run.text();
    for (PositionIndex index : indexes) {
      for (long position = first; position <= last; position++) {
        call.check();
        try (ResourceIterator<Node> found = index.seek(call.transaction(), text, position)) {
          found.forEachRemaining(action);
        }
      }
    }
  }

  /** Prefers an index on run and position, whose cost does not grow with the label's other runs. */
  private static Optional<PositionIndex> find(
      Call call, Label label, ResultProperties names, boolean runIsKnown) {
    Schema schema = call.transaction().schema();
    Set<Set<String>> keys =
        Messages.stream(schema.getIndexes(label))
            .filter(
                index ->
                    index.getIndexType() == IndexType.RANGE
                        && schema.getIndexState(index) == Schema.IndexState.ONLINE)
            .map(index -> Messages.stream(index.getPropertyKeys()).collect(Collectors.toSet()))
            .collect(Collectors.toSet());
    boolean withRun = runIsKnown && keys.contains(Set.of(names.run(), names.position()));
    return withRun || keys.contains(Set.of(names.position()))
        ? Optional.of(new PositionIndex(label, names, withRun))
        : Optional.empty();
  }

  private ResourceIterator<Node> seek(Transaction transaction, String run, long position) {
    return withRun
        ? transaction.findNodes(label, names.run(), run, names.position(), position)
        : transaction.findNodes(label, names.position(), position);
  }
}
