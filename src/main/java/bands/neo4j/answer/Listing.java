package bands.neo4j.answer;

import bands.neo4j.config.ResultSettings;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Renaming;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.consistency.ResultScan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code bands.list} says about one stored result, in whatever state it is.
 *
 * @param bandCount null if no node shows it
 * @param newNodes how many nodes have the result's labels and no result; null if the labels are not
 *     known
 */
public record Listing(
    Run run, long nodeCount, @Nullable Long bandCount, @Nullable Long newNodes, State state) {
  /** Whether readers accept the result, and if not, why. */
  public enum State {
    WHOLE,
    INCOMPLETE,
    DAMAGED
  }

  /**
   * The results that any of the nodes holds. Each is judged on all nodes with its own labels, or on
   * the given nodes if those are not known. If its labels have been renamed, the new ones count.
   */
  public static List<Listing> of(ConsistentRead read, NodeSelector nodes) {
    // Results with the same labels share one scan.
    Map<Optional<List<String>>, List<Run>> byLabels = new LinkedHashMap<>();
    Set<Run> renamed = new HashSet<>();
    for (ResultScan.Entry entry : read.scanRuns(nodes, (node, run) -> true).entries()) {
      ResultSettings settings = entry.run().settingsOrUnknown();
      Optional<Renaming> renaming =
          Renaming.of(read.call(), read.names(), entry.run(), settings, entry.first());
      renaming.ifPresent(any -> renamed.add(entry.run()));
      byLabels
          .computeIfAbsent(
              renaming.map(Renaming::settings).orElse(settings).labels(), any -> new ArrayList<>())
          .add(entry.run());
    }
    List<Listing> listings = new ArrayList<>();
    byLabels.forEach(
        (labels, runs) -> {
          long reserved = read.call().memory().reserved();
          NodeIndex listed =
              NodeIndex.read(read.call(), labels.map(NodeSelector::ofNames).orElse(nodes), null);
          ResultScan scan = read.scanValues(listed).scan();
          long newNodes =
              listed.size() - scan.entries().stream().mapToLong(ResultScan.Entry::nodeCount).sum();
          // The scan has no entry for a run that is left only on nodes that have lost its labels.
          runs.stream()
              .flatMap(run -> scan.entryOf(run).stream())
              .forEach(
                  entry ->
                      listings.add(
                          new Listing(
                              entry.run(),
                              entry.nodeCount(),
                              entry.bandCount() == 0 ? null : Long.valueOf(entry.bandCount()),
                              labels.isPresent() ? newNodes : null,
                              state(
                                  entry.run(),
                                  renamed.contains(entry.run()),
                                  scan.faultOf(entry, labels.isPresent())))));
          read.call().memory().releaseDownTo(reserved);
        });
    return listings;
  }

  private static State state(Run run, boolean isRenamed, Optional<Refusal> fault) {
    if (run.settings().isEmpty()) {
      return State.DAMAGED;
    }
    return fault
        .map(refusal -> refusal.isIncomplete() ? State.INCOMPLETE : State.DAMAGED)
        .orElse(isRenamed ? State.DAMAGED : State.WHOLE);
  }
}
