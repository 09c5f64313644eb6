package bands.neo4j.result.read;

import bands.affinity.Neighbourhood;
import bands.affinity.Neighbourhoods;
import bands.affinity.Scored;
import bands.affinity.Suggestions;
import bands.discovery.Place;
import bands.neighbourhood.Direction;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.projection.Ties;
import bands.neo4j.result.Run;
import bands.neo4j.result.Settings;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.runtime.Call;
import java.util.List;
import java.util.Objects;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** Reads the ties of one node at a time. */
final class NodeReader {
  private final Call call;
  private final Ties ties;
  private final LongToIntFunction keys;

  /** The function gives the key of each node's id, or a negative number if it is not in the run. */
  NodeReader(Call call, Scope scope, LongToIntFunction keys) {
    this.call = call;
    this.keys = keys;
    ties = new Ties(call, scope.relationships(), scope.weighting());
  }

  /** Null if the node turns out to have more ties than this. A deleted node has none. */
  @Nullable Neighbourhood upTo(@Nullable Node node, Place place, Direction way, int most) {
    Ties.Joined joined =
        node == null
            ? Ties.Joined.NONE
            : ties.of(
                node,
                org.neo4j.graphdb.Direction.valueOf(way.name()),
                id -> {
                  int other = keys.applyAsInt(id);
                  return other >= 0 && place.pairsWith(other) ? other : Reading.OUTSIDE;
                },
                most);
    if (joined == null) {
      return null;
    }
    call.reserve(
        Neighbourhood.bytes(place.bandCount(), joined.others().length, joined.weights() != null));
    return new Neighbourhood(place, joined.others(), joined.weights(), joined.outShare());
  }

  /** The suggestions for a node that has the run's labels and no result yet. */
  List<Scored> suggestForNew(Node node, Run run, Neighbourhoods graph, Suggestions.Query query) {
    boolean isColumn =
        run.settings()
            .map(Settings::columnNodes)
            .map(NodeSelector::ofNames)
            .map(columns -> columns.hasLabelOf(node))
            .orElse(false);
    Place place = Place.ofNewNode(run.twoMode(), isColumn);
    Neighbourhoods all =
        graph.with(
            way -> Objects.requireNonNull(upTo(node, place, way, Integer.MAX_VALUE)),
            Kinds.in(run).of(node));
    return Suggestions.of(all, place.key(), query, call);
  }
}
