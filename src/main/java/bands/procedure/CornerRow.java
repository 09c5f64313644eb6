package bands.procedure;

import bands.discovery.Banding;
import bands.neo4j.job.DiscoveryJob;
import bands.neo4j.result.ResultProperties;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** A row of bands.corners.stream. */
public record CornerRow(
    Node node, long position, List<Long> bandStart, List<Long> bandEnd, String side) {
  static Stream<CornerRow> all(DiscoveryJob.Outcome outcome) {
    Banding banding = outcome.result().banding();
    return outcome
        .subgraph()
        .selection()
        .rowsInOrder(banding::node, (node, index) -> of(node, banding, index));
  }

  private static CornerRow of(Node node, Banding banding, int index) {
    NodeRow row = NodeRow.of(node, banding, index);
    return new CornerRow(
        node,
        row.position(),
        row.bandStart(),
        row.bandEnd(),
        ResultProperties.sideOf(index, banding.shape()));
  }
}
