package bands.neo4j.result.write;

import bands.neo4j.runtime.Messages;
import org.neo4j.graphdb.Entity;

/** What a write has done so far. */
public final class Written {
  long nodes;
  long nodeProperties;
  long relationshipProperties;
  long transactions;

  /** Entities that other transactions deleted, or took out of the selection, meanwhile. */
  long skipped;

  /** Values that no stored result accounts for, and that were replaced or removed. */
  final Tally lost = new Tally();

  /** Such values that were left where they are. */
  final Tally kept = new Tally();

  /** A number of values, with the first as an example. */
  static final class Tally {
    long count;
    String example = "";

    void add(Entity entity, String key, Object value) {
      if (count++ == 0) {
        example = key + " = " + Messages.describe(value) + " on " + Messages.describe(entity);
      }
    }

    private void add(Tally other) {
      example = count == 0 ? other.example : example;
      count += other.count;
    }
  }

  public long nodeProperties() {
    return nodeProperties;
  }

  public long relationshipProperties() {
    return relationshipProperties;
  }

  public long transactions() {
    return transactions;
  }

  boolean hasChanges() {
    return nodeProperties + relationshipProperties > 0;
  }

  void add(Written other) {
    nodes += other.nodes;
    nodeProperties += other.nodeProperties;
    relationshipProperties += other.relationshipProperties;
    transactions += other.transactions;
    skipped += other.skipped;
    lost.add(other.lost);
    kept.add(other.kept);
  }
}
