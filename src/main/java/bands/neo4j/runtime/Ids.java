package bands.neo4j.runtime;

import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * The one place that uses Neo4j's long ids. They are deprecated, but reading them is four times as
 * fast as reading element ids, and they fit in primitive arrays.
 */
@SuppressWarnings({"deprecation", "removal"})
public final class Ids {
  private Ids() {}

  public static long of(Entity entity) {
    return entity.getId();
  }

  /** The Cypher expression for the id of the entity in a variable. */
  public static String inCypher(String variable) {
    return "id(" + variable + ")";
  }

  public static long ofStart(Relationship relationship) {
    return relationship.getStartNodeId();
  }

  public static long ofEnd(Relationship relationship) {
    return relationship.getEndNodeId();
  }

  /** The node with this id; null if it is deleted, or another transaction has yet to commit it. */
  public static @Nullable Node node(Transaction transaction, long id) {
    return Entities.readOrNull(id, transaction::getNodeById);
  }

  /** The relationship with this id; null if the transaction sees none. */
  public static @Nullable Relationship relationship(Transaction transaction, long id) {
    return Entities.readOrNull(id, transaction::getRelationshipById);
  }
}
