package bands.neo4j.result.write;

import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Selection;
import bands.neo4j.result.Run;
import bands.neo4j.runtime.Ids;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** What a write should leave on the selected entities: a result, or nothing. */
interface Change {
  /** The run that is written; null when clearing. */
  @Nullable Run run();

  /** The node's properties. Those of a result that are not listed get removed. */
  Map<String, Object> nodeValues(int node);

  /** Whether relationships get bands. If not, those of an earlier result are removed. */
  boolean writesBands();

  /** Whether values are removed even where no stored result accounts for them. */
  default boolean isForced() {
    return false;
  }

  /** A copy of the nodes' ids, which are given in rising order, in the order for batches. */
  default long[] inBatchOrder(long[] ids) {
    return ids.clone();
  }

  /** Null to remove the band. */
  @Nullable Long band(int link);

  /** Whether the relationship that has the link's id still joins the link's nodes. */
  boolean isSame(int link, Relationship relationship);

  /** Removes whatever this plugin wrote. */
  static Change clearing(Selection selection, boolean forced) {
    return new Change() {
      @Override
      public boolean writesBands() {
        return false;
      }

      @Override
      public boolean isForced() {
        return forced;
      }

      @Override
      public @Nullable Run run() {
        return null;
      }

      @Override
      public Map<String, Object> nodeValues(int node) {
        return Map.of();
      }

      @Override
      public @Nullable Long band(int link) {
        return null;
      }

      @Override
      public boolean isSame(int link, Relationship relationship) {
        NodeIndex nodes = selection.nodes();
        return nodes.isPair(
            nodes.indexOf(Ids.ofStart(relationship)), nodes.indexOf(Ids.ofEnd(relationship)));
      }
    };
  }
}
