package bands.neo4j.result.read;

import bands.discovery.Place;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.Run;
import bands.neo4j.result.StoredNodes;
import bands.neo4j.result.consistency.Census;
import bands.neo4j.result.consistency.Reading;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** Reads all that some nodes hold, and judges each of their results as its readers would. */
final class Survey {
  private final Reading reading;
  private final boolean byOwnLabels;
  private final Census census;
  private final Map<Run, Tally> tallies = new HashMap<>();
  private final long bare;

  private static final class Tally {
    final IntSet keys = new IntOpenHashSet();
    // The sizes of the rows and of the columns, as the nodes state them.
    final int[] sides = new int[2];
    long count;
    int bands;
    boolean damaged;

    void add(@Nullable Place place) {
      count++;
      damaged |=
          place == null || !keys.add(place.key()) || (bands > 0 && bands != place.bandCount());
      if (place != null) {
        bands = place.bandCount();
        sides[place.isColumn() ? 0 : 1] = place.partners();
      }
    }
  }

  /** With byOwnLabels, the nodes are all that the results in question should have. */
  Survey(Reading reading, NodeSelector nodes, boolean byOwnLabels) {
    this.reading = reading;
    this.byOwnLabels = byOwnLabels;
    census = reading.census(nodes, (node, run) -> true);
    NodeIndex listed = NodeIndex.read(reading.call(), nodes, null);
    StoredNodes stored = reading.all(listed);
    reading.call().reserve(StoredNodes.bytes(listed.size()));
    for (int node = 0; node < listed.size(); node++) {
      reading.call().check(node);
      Run run = stored.run(node);
      if (run != null) {
        tallies
            .computeIfAbsent(run, any -> new Tally())
            .add(stored.position(node) == StoredNodes.NONE ? null : stored.place(node));
      }
    }
    bare = listed.size() - tallies.values().stream().mapToLong(tally -> tally.count).sum();
  }

  /** False if all that is left of the run are values on nodes that have lost its labels. */
  boolean has(Run run) {
    return tallies.containsKey(run);
  }

  Listing listing(Run run) {
    Tally tally = Objects.requireNonNull(tallies.get(run));
    return new Listing(
        run,
        tally.count,
        tally.bands == 0 ? null : Long.valueOf(tally.bands),
        byOwnLabels ? bare : null,
        state(run, tally));
  }

  private Listing.State state(Run run, Tally tally) {
    Transaction transaction = reading.call().transaction();
    boolean lacksSide = run.twoMode() && (tally.sides[0] == 0 || tally.sides[1] == 0);
    boolean lacksNodes = lacksSide || tally.count < (long) tally.sides[0] + tally.sides[1];
    if (census.isUnfinished(run)
        || (lacksNodes
            && !run.isAnchored(transaction, reading.names())
            && census.threatTo(run).isPresent())) {
      return Listing.State.INCOMPLETE;
    }
    boolean sharesLabels = tallies.size() > 1 && (byOwnLabels || lacksSide);
    return tally.damaged || sharesLabels || (byOwnLabels && lacksSide) || run.settings().isEmpty()
        ? Listing.State.DAMAGED
        : Listing.State.WHOLE;
  }
}
