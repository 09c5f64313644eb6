package bands.procedure;

import bands.discovery.Banding;
import bands.neo4j.projection.Subgraph;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** A row of bands.discover.relationships. */
public record RelationshipRow(
    @Nullable Relationship relationship, Node source, Node target, long band) {
  /** Null if another transaction has deleted the relationship or one of its nodes. */
  static @Nullable RelationshipRow of(Subgraph subgraph, Banding banding, int link) {
    int first = subgraph.links().source(link);
    int second = subgraph.links().target(link);
    Relationship relationship = subgraph.relationship(link);
    Node source = subgraph.selection().node(first);
    Node target = subgraph.selection().node(second);
    return source == null || target == null || (relationship == null && !subgraph.isPairs())
        ? null
        : new RelationshipRow(relationship, source, target, banding.band(first, second));
  }
}
