package bands.neo4j.result.read;

import bands.discovery.Banding;
import bands.discovery.Footprint;
import bands.discovery.Place;
import bands.graph.Shape;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.ResultProperties;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.result.consistency.Reading;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Ids;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The listed nodes that hold a result, which must all be of one run. */
final class OneRun {
  private final Call call;
  private final NodeIndex listed;
  private final ResultProperties names;
  private final StoredNodes stored;
  // The listed nodes that have a run, the rows first.
  private final int[] members;
  private final NodeIndex nodes;

  /** Refuses, and says what to do, unless the nodes are of one whole run. */
  OneRun(Reading reading, NodeIndex listed) {
    call = reading.call();
    names = reading.names();
    this.listed = listed;
    stored = reading.all(listed);
    call.reserve(StoredNodes.bytes(listed.size()));
    int[] rows = side(true).toArray();
    members = IntStream.concat(Arrays.stream(rows), side(false)).toArray();
    if (members.length == 0) {
      throw Refusal.absent(node(0), names);
    }

    nodes =
        new NodeIndex(
            call,
            Arrays.stream(members).mapToLong(listed::id).toArray(),
            run(members[0]).twoMode()
                ? Shape.twoMode(rows.length, members.length - rows.length)
                : Shape.oneMode(members.length));
    requireWhole();
  }

  private IntStream side(boolean rows) {
    return IntStream.range(0, listed.size())
        .filter(index -> stored.hasRun(index) && stored.isRow(index) == rows);
  }

  private Run run(int index) {
    return Objects.requireNonNull(stored.run(index));
  }

  private @Nullable Node node(int index) {
    return Ids.node(call.transaction(), listed.id(index));
  }

  NodeIndex nodes() {
    return nodes;
  }

  private int bandCount() {
    return stored.ends(members[0]).length;
  }

  /** A node that lacks a property, or whose number of bands differs within one run. */
  private OptionalInt damaged() {
    return Arrays.stream(members)
        .filter(
            index ->
                stored.position(index) == StoredNodes.NONE
                    || (stored.runs().size() == 1 && stored.ends(index).length != bandCount()))
        .findFirst();
  }

  private void requireWhole() {
    OptionalInt marked = stored.marked().findFirst();
    Run run = run(members[0]);
    if (marked.isPresent() || run.isMarked(call.transaction(), names)) {
      throw Refusal.incomplete(node(marked.orElse(members[0])), names);
    }
    OptionalInt damaged = damaged();
    if (damaged.isPresent()) {
      throw Refusal.of(node(damaged.getAsInt()), names);
    }
    OptionalInt stranger =
        Arrays.stream(members).filter(index -> !run.equals(run(index))).findFirst();
    if (stranger.isPresent()) {
      throw Refusal.mixed(node(members[0]), node(stranger.getAsInt()));
    }
    Shape shape = nodes.shape();
    if (shape.rows() == 0 || shape.rows() == shape.size()) {
      throw Refusal.oneSide();
    }
  }

  Run run() {
    return run(members[0]);
  }

  long[] newNodes() {
    return IntStream.range(0, listed.size())
        .filter(index -> !stored.hasRun(index))
        .mapToLong(listed::id)
        .toArray();
  }

  Place place(int node) {
    return stored.place(members[node]);
  }

  Banding banding() {
    call.reserve(
        2L * Integer.BYTES * members.length * Math.max(0, bandCount() - Footprint.ASSUMED_BANDS));
    int[][] ends =
        IntStream.range(0, bandCount() - 1)
            .mapToObj(
                band -> Arrays.stream(members).map(index -> stored.ends(index)[band]).toArray())
            .toArray(int[][]::new);
    return Banding.restore(
        nodes.shape(), Arrays.stream(members).map(stored::position).toArray(), ends);
  }
}
