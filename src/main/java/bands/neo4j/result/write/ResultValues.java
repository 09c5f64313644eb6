package bands.neo4j.result.write;

import bands.discovery.Banding;
import bands.graph.EdgeList;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Selection;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.runtime.Ids;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/**
 * Turns a computed result into the property values that a write should leave on each node and
 * relationship.
 */
final class ResultValues implements TargetValues {
  private final NodeIndex nodes;
  private final EdgeList arcs;
  private final Banding banding;
  private final ResultProperties names;
  private final Run run;
  private final String runText;
  private final boolean writesBands;
  private final boolean isUpdate;

  ResultValues(
      Subgraph subgraph,
      Banding banding,
      ResultSettings settings,
      ResultProperties names,
      boolean writesBands,
      boolean isUpdate) {
    this.isUpdate = isUpdate;
    this.writesBands = writesBands;
    this.nodes = subgraph.selection().nodes();
    this.arcs = subgraph.arcs();
    this.banding = banding;
    this.names = names;
    Selection selection = subgraph.selection();
    // The anchor is the first node of the order that other transactions have left in the selection.
    long anchor =
        IntStream.range(0, nodes.size())
            .map(banding::node)
            .filter(node -> selection.stillSelects(node, selection.node(node)))
            .mapToLong(nodes::id)
            .findFirst()
            .orElse(0);
    run = Run.of(nodes, banding, anchor, settings, selection.call());
    runText = run.text();
  }

  @Override
  public Run run() {
    return run;
  }

  @Override
  public Map<String, Object> nodeValues(int node) {
    Map<String, Object> values = new HashMap<>();
    values.put(names.run(), runText);
    values.put(names.position(), (long) banding.position(node));
    values.put(names.start(), banding.starts(node));
    values.put(names.end(), banding.ends(node));
    if (run.twoMode()) {
      values.put(names.side(), ResultProperties.sideOf(node, nodes.shape()));
    }
    return values;
  }

  /**
   * The anchor comes first, so that readers see its mark from the first batch on. An update goes on
   * by position, so that an interrupted one leaves an order to start from. Any other write goes on
   * by id, which is quicker.
   */
  @Override
  public long[] inBatchOrder(long[] ids) {
    if (isUpdate) {
      return IntStream.range(0, ids.length).map(banding::node).mapToLong(nodes::id).toArray();
    }
    return LongStream.concat(
            Arrays.stream(ids).filter(id -> id == run.anchor()),
            Arrays.stream(ids).filter(id -> id != run.anchor()))
        .toArray();
  }

  @Override
  public boolean needsNodesInOrder() {
    return isUpdate;
  }

  @Override
  public EdgeList arcs() {
    return arcs;
  }

  @Override
  public int[] order(StoredNodes before) {
    return IntStream.range(0, nodes.size()).map(banding::node).toArray();
  }

  @Override
  public boolean writesBands() {
    return writesBands;
  }

  @Override
  public @Nullable Long band(int arc) {
    return writesBands ? Long.valueOf(banding.band(arcs.source(arc), arcs.target(arc))) : null;
  }

  @Override
  public boolean joinsSameNodes(int arc, Relationship relationship) {
    return Ids.ofStart(relationship) == nodes.id(arcs.source(arc))
        && Ids.ofEnd(relationship) == nodes.id(arcs.target(arc));
  }
}
