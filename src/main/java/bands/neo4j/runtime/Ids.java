package bands.neo4j.runtime;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** The one place that uses Neo4j's long ids: deprecated, but four times as fast as element ids. */
@SuppressWarnings({"deprecation", "removal"})
public final class Ids {
  private Ids() {}

  public static long of(Entity entity) {
    return entity.getId();
  }

  /** Cypher for the id of a variable's entity. */
  public static String inCypher(String variable) {
    return "id(" + variable + ")";
  }

  public static long ofStart(Relationship relationship) {
    return relationship.getStartNodeId();
  }

  public static long ofEnd(Relationship relationship) {
    return relationship.getEndNodeId();
  }

  /** Null if the node is deleted, or not committed yet by another transaction. */
  public static @Nullable Node node(Transaction transaction, long id) {
    try {
      return transaction.getNodeById(id);
    } catch (NotFoundException gone) {
      return null;
    }
  }

  public static @Nullable Relationship relationship(Transaction transaction, long id) {
    try {
      return transaction.getRelationshipById(id);
    } catch (NotFoundException gone) {
      return null;
    }
  }
}
