package bands.procedure;

import bands.discovery.Banding;
import bands.neo4j.job.DiscoveryJob;
import bands.neo4j.projection.Subgraph;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** A row of bands.discover.relationships. */
public record RelationshipRow(
    @Nullable Relationship relationship, Node source, Node target, long band) {
  static Stream<RelationshipRow> all(DiscoveryJob.Outcome outcome) {
    return IntStream.range(0, outcome.subgraph().arcs().size())
        .boxed()
        .flatMap(arc -> Stream.ofNullable(of(outcome.subgraph(), outcome.result().banding(), arc)));
  }

  /**
   * Makes the row of an arc, or returns null if another transaction has deleted the relationship or
   * one of its nodes.
   */
  static @Nullable RelationshipRow of(Subgraph subgraph, Banding banding, int arc) {
    int first = subgraph.arcs().source(arc);
    int second = subgraph.arcs().target(arc);
    Relationship relationship = subgraph.relationship(arc);
    Node source = subgraph.selection().node(first);
    Node target = subgraph.selection().node(second);
    return source == null || target == null || (relationship == null && !subgraph.hasGivenPairs())
        ? null
        : new RelationshipRow(relationship, source, target, banding.band(first, second));
  }
}
