package bands.stored.reader;

import bands.call.Call;
import bands.discovery.Place;
import bands.insight.affinity.Neighbourhood;
import bands.insight.affinity.Neighbourhoods;
import bands.insight.affinity.Scored;
import bands.insight.affinity.Suggestions;
import bands.insight.affinity.Way;
import bands.read.NodeSelector;
import bands.read.Ties;
import bands.stored.Run;
import bands.stored.Settings;
import bands.stored.whole.Reading;
import java.util.List;
import java.util.Objects;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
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
  @Nullable Neighbourhood upTo(@Nullable Node node, Place place, Way way, int most) {
    Ties.Joined joined =
        node == null
            ? Ties.Joined.NONE
            : ties.of(
                node,
                Direction.valueOf(way.name()),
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
