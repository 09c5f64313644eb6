package bands.neo4j.result.read;

import bands.neo4j.projection.NodeSelector;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.Census;
import bands.neo4j.result.consistency.Reading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A stored result as a whole, in whatever state.
 *
 * @param bandCount null if no node shows it
 * @param newNodes the nodes that have its labels and no result; null if the labels are not known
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
   * The results that any of the nodes holds. Those without known labels are judged by these nodes.
   */
  public static List<Listing> of(Reading reading, NodeSelector nodes) {
    Census census = reading.census(nodes, (node, run) -> true);
    // Results with the same labels share one scan.
    Map<Optional<List<String>>, List<Run>> byLabels =
        census.entries().stream()
            .map(Census.Entry::run)
            .collect(
                Collectors.groupingBy(
                    run -> run.nodes().map(NodeSelector::names),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Listing> listings = new ArrayList<>();
    byLabels.forEach(
        (labels, runs) -> {
          long reserved = reading.call().memory().reserved();
          Survey survey =
              new Survey(
                  reading, labels.map(NodeSelector::ofNames).orElse(nodes), labels.isPresent());
          runs.stream().filter(survey::has).map(survey::listing).forEach(listings::add);
          reading.call().memory().release(reading.call().memory().reserved() - reserved);
        });
    return listings;
  }
}
