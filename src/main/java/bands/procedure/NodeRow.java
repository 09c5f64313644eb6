package bands.procedure;

import bands.discovery.Banding;
import bands.neo4j.job.DiscoveryJob;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/** A row of bands.discover.stream. */
public record NodeRow(Node node, long position, List<Long> bandStart, List<Long> bandEnd) {
  static Stream<NodeRow> all(DiscoveryJob.Outcome outcome) {
    Banding banding = outcome.result().banding();
    return outcome
        .subgraph()
        .selection()
        .rowsInOrder(banding::node, (node, index) -> of(node, banding, index));
  }

  static NodeRow of(Node node, Banding banding, int index) {
    return new NodeRow(
        node,
        banding.position(index),
        Arrays.stream(banding.starts(index)).boxed().toList(),
        Arrays.stream(banding.ends(index)).boxed().toList());
  }
}
