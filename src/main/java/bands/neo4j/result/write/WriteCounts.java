package bands.neo4j.result.write;

import bands.neo4j.runtime.Messages;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.Entity;

/**
 * Counts what a write has done so far. Each batch has its own counts, which are added up once it
 * has committed.
 */
final class WriteCounts {
  long nodes;
  long nodeProperties;
  long relationshipProperties;
  long transactions;

  /** Entities that other transactions deleted, or took out of the selection, meanwhile. */
  long skipped;

  /** Values that no stored result accounts for, and that were replaced or removed. */
  final Tally lost = new Tally();

  /** Values that no stored result accounts for, and that were left where they are. */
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

  /**
   * The report of a finished write, with the warnings that these counts call for after the given
   * ones.
   */
  WriteReport report(long millis, List<String> otherWarnings) {
    List<String> warnings = new ArrayList<>(otherWarnings);
    if (lost.count > 0) {
      warnings.add(
          String.format(
              "Replaced or removed %s values that no stored result accounts for, such as %s. They"
                  + " may be left over from an earlier or interrupted run. If they were your own,"
                  + " restore them and choose another name with writeProperty.",
              lost.count, lost.example));
    }
    if (kept.count > 0) {
      warnings.add(
          String.format(
              "Kept %s values that no stored result accounts for, such as %s. If they are left over"
                  + " from an earlier run and not your own, bands.clear removes them with force:"
                  + " true.",
              kept.count, kept.example));
    }
    if (skipped > 0) {
      warnings.add(
          skipped
              + " nodes or relationships were deleted or left the selection during the call, and"
              + " were not written.");
    }
    return new WriteReport(nodeProperties, relationshipProperties, transactions, millis, warnings);
  }

  boolean hasChanges() {
    return nodeProperties + relationshipProperties > 0;
  }

  synchronized void add(WriteCounts other) {
    nodes += other.nodes;
    nodeProperties += other.nodeProperties;
    relationshipProperties += other.relationshipProperties;
    transactions += other.transactions;
    skipped += other.skipped;
    lost.add(other.lost);
    kept.add(other.kept);
  }
}
