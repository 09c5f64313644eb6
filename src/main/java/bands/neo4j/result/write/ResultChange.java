package bands.neo4j.result.write;

import bands.discovery.Banding;
import bands.graph.EdgeList;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.Subgraph;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.Settings;
import bands.neo4j.runtime.Ids;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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
  private final boolean isUpdate;

  ResultChange(
      Subgraph subgraph,
      Banding banding,
      Settings settings,
      ResultProperties names,
      boolean writesBands,
      boolean isUpdate) {
    this.isUpdate = isUpdate;
    this.writesBands = writesBands;
    this.nodes = subgraph.selection().nodes();
    this.links = subgraph.links();
    this.banding = banding;
    this.names = names;
    run =
        Run.of(
            nodes,
            banding,
            subgraph.selection().firstRemainingId(banding::node),
            settings,
            subgraph.selection().call());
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

  /**
   * The anchor comes first. An update goes on by position, so that one that is interrupted leaves
   * an order to start from. Any other write goes by id, which is quicker.
   */
  @Override
  public long[] inBatchOrder(long[] ids) {
    if (isUpdate) {
      return IntStream.range(0, ids.length).map(banding::node).mapToLong(nodes::id).toArray();
    }
    return LongStream.concat(
            Arrays.stream(ids).filter(id -> id == run.anchor()),
            Arrays.stream(ids).filter(id -> id != run.anchor()))
        .toArray();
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
