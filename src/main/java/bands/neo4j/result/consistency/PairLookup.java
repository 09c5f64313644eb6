package bands.neo4j.result.consistency;

import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.StoredNode;
import bands.neo4j.runtime.Ids;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * Looks up the stored band of two nodes. It serves functions, which run once for each row of a
 * query, so it needs no running call and never waits.
 */
public final class PairLookup {
  private PairLookup() {}

  /**
   * The band; null unless both nodes are in one whole result and form a pair there. It is null too
   * while a commit has reached only some of their values.
   */
  public static @Nullable Integer band(
      GraphDatabaseService database,
      Transaction transaction,
      Node first,
      Node second,
      ResultProperties names) {
    OpenWrites.Target target = OpenWrites.Target.of(database, names);
    for (int attempt = 1; attempt <= ConsistentRead.ATTEMPTS; attempt++) {
      long started = OpenWrites.now();
      Map<String, Object> firstValues = names.valuesOf(first);
      Map<String, Object> secondValues = names.valuesOf(second);
      StoredNode one = StoredNode.of(firstValues, names);
      StoredNode other = StoredNode.of(secondValues, names);
      if (one == null || other == null || one.run().isMarked(transaction, names)) {
        return null;
      }
      for (OpenWrite write : OpenWrites.of(target)) {
        if (write.isTorn(Ids.of(first), firstValues)
            || write.isTorn(Ids.of(second), secondValues)) {
          return null;
        }
      }
      if (!OpenWrites.endedSince(started, target, one.run())) {
        boolean isCopy = one.place().key() == other.place().key() && !first.equals(second);
        return isCopy ? null : one.bandWith(other);
      }
    }
    return null;
  }
}
