package bands.neo4j.result.write.cost;

import bands.neo4j.projection.Selection;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.runtime.Entities;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Relationship;

/**
 * Estimates the transaction memory that Neo4j counts for writing a selection, up to and including
 * the commit. Setting a property loads all of the entity's property records, so the cost depends on
 * what else the entities hold. A sample of them shows that.
 */
public final class WriteCost {
  // All figures are bytes. They were measured on Neo4j 5.26, and the benchmark's memory part checks
  // them. An entity costs a fixed amount, and more for each band and each record that it has.
  private static final long NODE = 2_400;
  private static final long NODE_AND_BAND = 40;
  private static final long NODE_AND_RECORD = 1_100;
  private static final long RELATIONSHIP = 1_750;
  private static final long RELATIONSHIP_AND_RECORD = 340;
  // Each byte of a changed record's long values, such as embeddings, costs this much, because they
  // are loaded and copied.
  private static final double LONG_VALUE_BYTE = 3.4;
  // Each node at an end of a changed relationship costs this much.
  private static final long END = 1_200;
  // Neo4j counts this part of each change at once, before the commit.
  private static final long COUNTED_AT_ONCE = 450;

  private final long nodes;
  private final long relationships;
  private final DoubleSummaryStatistics nodeBytes;
  private final DoubleSummaryStatistics relationshipBytes;

  /**
   * Samples the selection for a write of k bands. If no bands are written, only the relationships
   * that hold an old one count, since they lose it.
   */
  public WriteCost(Selection selection, ResultProperties names, int k, boolean writesBands) {
    nodes = selection.nodes().size();
    nodeBytes =
        selection
            .sampleNodes()
            .mapToDouble(node -> NODE + NODE_AND_BAND * k + loading(node, NODE_AND_RECORD))
            .summaryStatistics();
    List<Relationship> sample = selection.sampleRelationships().toList();
    relationshipBytes =
        sample.stream()
            .mapToDouble(one -> RELATIONSHIP + loading(one, RELATIONSHIP_AND_RECORD))
            .summaryStatistics();
    long changing =
        sample.stream()
            .filter(one -> writesBands || Entities.property(one, names.band()) != null)
            .count();
    relationships = selection.relationshipCount() * changing / Math.max(1, sample.size());
  }

  private static double loading(Entity entity, long perRecord) {
    PropertyRecords records = PropertyRecords.of(entity);
    return perRecord * records.count() + LONG_VALUE_BYTE * records.longBytes();
  }

  /** The bytes for the whole selection in one transaction. */
  public long total() {
    return bytes(nodes, relationships);
  }

  private long bytes(long changedNodes, long changedRelationships) {
    return (long)
            (changedNodes * nodeBytes.getAverage()
                + changedRelationships * relationshipBytes.getAverage())
        + END * Math.min(nodes, 2 * changedRelationships);
  }

  /** The bytes for one batch, which may hold the heaviest entities alone. */
  public long batch(int size) {
    double heaviest = Math.max(nodeBytes.getMax(), relationshipBytes.getMax() + 2 * END);
    return Math.min(total(), (long) (size * Math.max(0, heaviest)));
  }

  /** The bytes that the commit of these changes will take, beyond what Neo4j has counted. */
  public long leftForCommit(long changedNodes, long changedRelationships) {
    return Math.max(
        0,
        bytes(changedNodes, changedRelationships)
            - COUNTED_AT_ONCE * (changedNodes + changedRelationships));
  }
}
