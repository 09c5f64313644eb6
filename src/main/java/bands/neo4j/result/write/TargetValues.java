package bands.neo4j.result.write;

import bands.discovery.Place;
import bands.graph.EdgeList;
import bands.graph.Permutations;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Selection;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.runtime.Ids;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/**
 * What a write should leave on the selected entities: a result ({@link ResultValues}), or nothing
 * at all ({@link Nothing}). A node is given by its number in the selection, and an arc by its index
 * among the selection's relationship ids.
 */
interface TargetValues {
  /** The run that is written; null when clearing. */
  @Nullable Run run();

  /** The node's properties. Those of a result that are not listed get removed. */
  Map<String, Object> nodeValues(int node);

  /** Whether relationships get bands. If not, those of an earlier result are removed. */
  boolean writesBands();

  /**
   * Puts the nodes' ids, which come in rising order, into the order in which batches should write
   * them.
   */
  default long[] inBatchOrder(long[] ids) {
    return ids;
  }

  /** Whether no batch of nodes may commit before those that precede it in that order. */
  default boolean needsNodesInOrder() {
    return false;
  }

  /** The two nodes of each arc. */
  EdgeList arcs();

  /**
   * The node at each position of an order in which most arcs are short.
   *
   * @param before what the nodes held before the write
   */
  int[] order(StoredNodes before);

  /** The band that the arc's relationship should hold; null to remove it. */
  @Nullable Long band(int arc);

  /**
   * Whether the relationship that now has the arc's id still joins the arc's nodes. Neo4j reuses
   * the ids of deleted relationships.
   */
  boolean joinsSameNodes(int arc, Relationship relationship);

  /** Whether values are removed even where no stored result accounts for them. */
  default boolean isForced() {
    return false;
  }

  /** Leaves nothing of what this plugin has written. */
  record Nothing(Selection selection, boolean isForced) implements TargetValues {
    @Override
    public @Nullable Run run() {
      return null;
    }

    @Override
    public Map<String, Object> nodeValues(int node) {
      return Map.of();
    }

    @Override
    public boolean writesBands() {
      return false;
    }

    @Override
    public EdgeList arcs() {
      return selection.readArcs();
    }

    /** Gives the stored order. Nodes that have no position in it stand together. */
    @Override
    public int[] order(StoredNodes before) {
      return Permutations.sortedBy(
          IntStream.range(0, selection.nodes().size())
              .mapToDouble(node -> Place.key(before.position(node), !before.isRow(node)))
              .toArray());
    }

    @Override
    public @Nullable Long band(int arc) {
      return null;
    }

    @Override
    public boolean joinsSameNodes(int arc, Relationship relationship) {
      NodeIndex nodes = selection.nodes();
      return nodes.isPair(
          nodes.indexOf(Ids.ofStart(relationship)), nodes.indexOf(Ids.ofEnd(relationship)));
    }
  }
}
