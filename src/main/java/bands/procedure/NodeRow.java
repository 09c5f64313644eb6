package bands.procedure;

import bands.discovery.Banding;
import java.util.Arrays;
import java.util.List;
import org.neo4j.graphdb.Node;

/** A row of bands.discover.stream. */
public record NodeRow(Node node, long position, List<Long> bandStart, List<Long> bandEnd) {
  static NodeRow of(Node node, Banding banding, int index) {
    return new NodeRow(
        node,
        banding.position(index),
        Arrays.stream(banding.starts(index)).boxed().toList(),
        Arrays.stream(banding.ends(index)).boxed().toList());
  }
}
