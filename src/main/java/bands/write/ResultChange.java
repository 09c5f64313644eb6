package bands.write;

import bands.call.Ids;
import bands.discovery.Banding;
import bands.graph.EdgeList;
import bands.read.NodeIndex;
import bands.read.Subgraph;
import bands.stored.ResultProperties;
import bands.stored.Run;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** A result as property values. */
final class ResultChange implements Change {
  private final NodeIndex nodes;
  private final EdgeList links;
  private final Banding banding;
  private final ResultProperties names;
  private final Run run;
  private final String runText;
  private final boolean writesBands;

  ResultChange(Subgraph subgraph, Banding banding, ResultProperties names, boolean writesBands) {
    this.writesBands = writesBands;
    this.nodes = subgraph.selection().nodes();
    this.links = subgraph.links();
    this.banding = banding;
    this.names = names;
    run =
        Run.of(
            nodes, banding, subgraph.selection().lowestRemainingId(), subgraph.selection().call());
    runText = run.text();
  }

  @Override
  public Run run() {
    return run;
  }

  @Override
  public Map<String, Object> nodeValues(int node) {
    Map<String, Object> values = new HashMap<>();
    values.put(names.run(), runText);
    values.put(names.position(), (long) banding.position(node));
    values.put(names.start(), banding.starts(node));
    values.put(names.end(), banding.ends(node));
    if (run.twoMode()) {
      values.put(names.side(), ResultProperties.sideOf(node, nodes.shape()));
    }
    return values;
  }

  @Override
  public boolean writesBands() {
    return writesBands;
  }

  @Override
  public @Nullable Long band(int link) {
    return writesBands ? Long.valueOf(banding.band(links.source(link), links.target(link))) : null;
  }

  @Override
  public boolean isSame(int link, Relationship relationship) {
    return Ids.ofStart(relationship) == nodes.id(links.source(link))
        && Ids.ofEnd(relationship) == nodes.id(links.target(link));
  }
}
