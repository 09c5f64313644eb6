package bands.neo4j.answer;

import bands.affinity.PlacedNeighbourhoods;
import bands.affinity.Scored;
import bands.affinity.Suggestions;
import bands.discovery.Place;
import bands.neo4j.projection.LazyNeighbourhoods;
import bands.neo4j.projection.NeighbourhoodReader;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.Run;
import bands.neo4j.result.read.NodeKinds;
import bands.neo4j.runtime.Call;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongToIntFunction;
import org.neo4j.graphdb.Node;

/**
 * Suggests partners for nodes that have a result's labels but are newer than it, which only the
 * short form of {@code bands.suggest} does. Such a node has no place, so its own edges are read
 * apart and added to the result's graph.
 *
 * @param keys gives the key for a node's id, or a negative number if that node is not in the result
 */
record NewNodeSuggestions(
    Call call,
    NeighbourhoodReader reader,
    Run run,
    PlacedNeighbourhoods graph,
    LongToIntFunction keys) {

  List<Scored> of(Node node, IntList excluded, Suggestions.Query query) {
    List<String> columns = run.settingsOrUnknown().columnNodes();
    Place place =
        Place.ofNewNode(
            run.twoMode(), columns != null && NodeSelector.ofNames(columns).hasLabelOf(node));
    LongToIntFunction partners =
        id -> {
          int key = keys.applyAsInt(id);
          return place.pairsWith(key) ? key : LazyNeighbourhoods.OUTSIDE;
        };
    PlacedNeighbourhoods withNode =
        graph.with(
            place,
            NodeKinds.in(run).of(node),
            direction ->
                Objects.requireNonNull(
                    reader.read(node, place.key(), direction, partners, Integer.MAX_VALUE)));
    return Suggestions.of(withNode, place.key(), excluded, query, call);
  }
}
