package bands.neo4j.result.read;

import bands.discovery.Banding;
import bands.discovery.Place;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.Selection;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Messages;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.neo4j.graphdb.Node;

/**
 * A stored result, read back for those of the selected nodes that have one.
 *
 * @param selection those nodes, in the result's own mode, with the relationships among them
 * @param banding their bands, with the gaps in their positions closed
 * @param places each node's position and intervals as they are stored
 * @param newNodes the ids of the selected nodes that have no result
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredResult(
    Run run,
    Scope scope,
    Selection selection,
    Banding banding,
    IntFunction<Place> places,
    long[] newNodes) {
  /** Refuses if two nodes have one position, so that it cannot stand for a node. */
  public void requireDistinctPositions() {
    for (int index = 1; index < banding.shape().size(); index++) {
      if (places.apply(banding.node(index)).key() == places.apply(banding.node(index - 1)).key()) {
        throw Refusal.samePosition(
                selection.node(banding.node(index - 1)), selection.node(banding.node(index)))
            .forUser();
      }
    }
  }

  /**
   * Refuses unless some node has a result, and all that have one belong to one whole run.
   *
   * @param scopes is asked at each reading, since a commit may change the result that it finds
   */
  public static StoredResult read(
      Call call, ResultProperties names, Function<Reading, Scope> scopes) {
    record Found(Scope scope, OneRun run) {}
    Found found =
        Reading.retryIfTorn(
            call,
            names,
            reading -> {
              Scope scope = scopes.apply(reading);
              NodeIndex listed = NodeIndex.read(call, scope.nodes(), null);
              if (listed.size() == 0) {
                throw Refusal.noNodes();
              }
              return new Found(scope, new OneRun(reading, listed));
            });
    NodeSelector nodes = found.scope.nodes();
    return new StoredResult(
        found.run.run(),
        found.scope,
        new Selection(call, found.run.nodes(), nodes, nodes, found.scope.relationships(), true),
        found.run.banding(),
        found.run::place,
        found.run.newNodes());
  }

  /** Each node's value of the first of these properties that it has, as text; else empty. */
  public IntFunction<String> captions(String[] properties) {
    List<String> known =
        Messages.stream(selection.call().transaction().getAllPropertyKeys()).toList();
    // The list may hold fallbacks, so it is refused only if none of them exists.
    if (Arrays.stream(properties).noneMatch(known::contains)) {
      throw Messages.unknown(
          "captionProperty", "property", properties[0], Messages.suggestion(properties[0], known));
    }
    return index -> {
      Node node = selection.node(index);
      Map<String, Object> values = node == null ? Map.of() : node.getProperties(properties);
      Object value =
          Arrays.stream(properties)
              .map(values::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse("");
      String text = Arrays.deepToString(new Object[] {value});
      return text.substring(1, text.length() - 1);
    };
  }
}
