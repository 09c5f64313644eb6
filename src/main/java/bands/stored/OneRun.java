package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.call.Messages;
import bands.discovery.Banding;
import bands.discovery.Footprint;
import bands.discovery.Place;
import bands.graph.Shape;
import bands.read.NodeIndex;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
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
  private final Set<Run> runs = new HashSet<>();

  OneRun(Call call, NodeIndex listed, ResultProperties names) {
    this.call = call;
    this.listed = listed;
    this.names = names;
    stored = StoredNodes.read(call, listed, names);
    int[] rows = side(true).toArray();
    members = IntStream.concat(Arrays.stream(rows), side(false)).toArray();
    if (members.length == 0) {
      throw StoredNode.absent(node(0), names);
    }
    Arrays.stream(members).forEach(index -> runs.add(run(index)));
    nodes =
        new NodeIndex(
            call,
            Arrays.stream(members).mapToLong(listed::id).toArray(),
            run(members[0]).twoMode()
                ? Shape.twoMode(rows.length, members.length - rows.length)
                : Shape.oneMode(members.length));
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

  /** Doubts the reading unless its values reproduce the run's hash. */
  void doubtUnlessComplete(Commits commits) {
    if (runs.size() > 1
        || damaged().isPresent()
        || run(members[0]).hash()
            != Run.hash(
                nodes,
                bandCount(),
                node -> stored.position(members[node]),
                (node, band) -> stored.ends(members[node])[band],
                call)) {
      runs.forEach(commits::doubt);
    } else {
      // The hash leaves out where the bands start.
      Witness witness = commits.witness(run(members[0]));
      Arrays.stream(members)
          .forEach(index -> witness.saw(listed.id(index), () -> stored.place(index)));
      commits.hear(witness);
    }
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
                    || (runs.size() == 1 && stored.ends(index).length != bandCount()))
        .findFirst();
  }

  /** Refuses, and says what to do, unless the nodes are of one whole run. */
  void requireWhole() {
    OptionalInt incomplete = IntStream.concat(stored.marked(), damaged().stream()).findFirst();
    Run run = run(members[0]);
    if (incomplete.isPresent() || !run.isWhole(call.transaction(), names)) {
      throw StoredNode.incomplete(node(incomplete.orElse(members[0])), names);
    }
    OptionalInt stranger =
        Arrays.stream(members).filter(index -> !run.equals(run(index))).findFirst();
    if (stranger.isPresent()) {
      throw mixed(node(members[0]), node(stranger.getAsInt()));
    }
    Shape shape = nodes.shape();
    if (shape.rows() == 0 || shape.rows() == shape.size()) {
      throw oneSide();
    }
  }

  static IllegalArgumentException oneSide() {
    return new IllegalArgumentException(
        "The selection, or its range of positions, holds only one side of a result of"
            + " bands.corners. Select both sides, as in ['Row', 'Column']. For communities, run"
            + " bands.discover on both labels instead.");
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

  static IllegalStateException mixed(@Nullable Node first, @Nullable Node second) {
    return new IllegalStateException(
        "The results on "
            + Messages.describe(first)
            + " and "
            + Messages.describe(second)
            + " come from different runs. Run bands.discover on all of these nodes, or select the"
            + " nodes of one run.");
  }
}
