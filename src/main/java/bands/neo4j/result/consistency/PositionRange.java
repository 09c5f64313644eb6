package bands.neo4j.result.consistency;

import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import bands.neo4j.runtime.Messages;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;

/**
 * Finds the selected nodes whose stored position lies in a range. If every label has an index on
 * the position, the cost is in proportion to the range. Otherwise it scans the nodes.
 */
final class PositionRange {
  // Up to this many positions, a seek for each is quicker than starting a query.
  private static final int MOST_SEEKS = 48;

  private static final long POSITIONS = NodeIndex.MAX_NODES;

  private final Call call;
  private final ResultProperties names;
  private final @Nullable String run;
  private final long first;
  private final long last;
  private final ObjIntConsumer<Node> action;

  /**
   * Prepares to visit the positions from first to last, both included.
   *
   * @param run null for the nodes of any run
   * @param action gets each node with its position, perhaps more than once
   */
  PositionRange(
      Call call,
      ResultProperties names,
      @Nullable Run run,
      long first,
      long last,
      ObjIntConsumer<Node> action) {
    this.call = call;
    this.names = names;
    this.run = run == null ? null : run.text();
    this.first = first;
    this.last = Math.min(last, POSITIONS - 1);
    this.action = action;
  }

  /**
   * What a label's index covers. If it covers the run too, the label's other runs add nothing to
   * the cost.
   */
  private enum Index {
    NONE,
    POSITION,
    RUN_AND_POSITION
  }

  void visit(NodeSelector nodes) {
    List<Index> indexes = nodes.labels().stream().map(this::index).toList();
    if (indexes.isEmpty() || indexes.contains(Index.NONE)) {
      nodes.forEach(call.transaction(), this::consider);
      return;
    }
    for (int i = 0; i < indexes.size(); i++) {
      Label label = nodes.labels().get(i);
      if (last - first < MOST_SEEKS) {
        seekEach(label, indexes.get(i));
      } else if ((label.name() + names.position()).contains("\\")) {
        // Cypher reads escapes even inside backticks, so such a name stays out of queries.
        NodeSelector.of(label).forEach(call.transaction(), this::consider);
      } else {
        query(label);
      }
    }
  }

  private Index index(Label label) {
    Schema schema = call.transaction().schema();
    Set<Set<String>> keys =
        Messages.stream(schema.getIndexes(label))
            .filter(
                index ->
                    index.getIndexType() == IndexType.RANGE
                        && schema.getIndexState(index) == Schema.IndexState.ONLINE)
            .map(index -> Messages.stream(index.getPropertyKeys()).collect(Collectors.toSet()))
            .collect(Collectors.toSet());
    if (run != null && keys.contains(Set.of(names.run(), names.position()))) {
      return Index.RUN_AND_POSITION;
    }
    return keys.contains(Set.of(names.position())) ? Index.POSITION : Index.NONE;
  }

  private void seekEach(Label label, Index index) {
    for (long position = first; position <= last; position++) {
      try (ResourceIterator<Node> found =
          index == Index.POSITION
              ? call.transaction().findNodes(label, names.position(), position)
              : call.transaction().findNodes(label, names.run(), run, names.position(), position)) {
        found.forEachRemaining(this::consider);
      }
    }
  }

  private void consider(Node node) {
    call.check();
    if (Entities.property(node, names.position()) instanceof Number position
        && position.longValue() >= first
        && position.longValue() <= last
        && (run == null || run.equals(Entities.property(node, names.run())))) {
      action.accept(node, position.intValue());
    }
  }

  /**
   * Seeks the range with a query, as the core API can seek only single values. Each node's id and
   * position come back packed into one number.
   */
  private void query(Label label) {
    String key = "n." + quoted(names.position());
    String query =
        "MATCH (n:"
            + quoted(label.name())
            + ") WHERE $first <= "
            + key
            + " <= $last"
            + (run == null ? "" : " AND n." + quoted(names.run()) + " = $run")
            + " RETURN collect("
            + Ids.inCypher("n")
            + " * "
            + POSITIONS
            + " + toInteger("
            + key
            + ")) AS found";
    try (Result rows =
        call.transaction()
            .execute(
                query,
                Map.of("first", Math.max(0, first), "last", last, "run", Objects.toString(run)))) {
      // In a server, one list of numbers leaves Cypher faster than rows or a list of nodes do.
      for (Object found : (List<?>) Objects.requireNonNull(rows.next().get("found"))) {
        call.check();
        Entities.ifPresent(
            call.node((Long) found / POSITIONS),
            node -> action.accept(node, (int) ((Long) found % POSITIONS)));
      }
    }
  }

  private static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }
}
