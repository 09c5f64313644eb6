package bands.community.levels;

import bands.community.search.ModularityGraph;
import bands.parallel.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Builds the levels below and above the chosen one, working away from it in both directions with
 * {@link FinerLevels} and {@link CoarserLevels}.
 *
 * <p>The levels of the seeds are rebuilt first, and each is kept if it differs at all from the
 * level beside it. A new level must differ clearly, as {@link Spacing} defines it. As a graph
 * grows, the seeded levels drift apart, so new ones are sought between them as well as at both
 * ends.
 *
 * <p>No level is added to seeded ones unless the chosen level has changed. That keeps every list of
 * ids as it is on an unchanged graph, however close a further level came to being made last time.
 */
public final class LevelBuilder {
  private LevelBuilder() {}

  /** Gives all levels from the finest to the coarsest, with the chosen one among them. */
  public static List<Level> around(
      Level chosen, ModularityGraph graph, Seeds seeds, Workers workers) {
    Spacing fresh = Spacing.of(graph);
    Spacing cautious = fresh.cautious();
    FinerLevels finer = new FinerLevels(graph, chosen, workers);
    CoarserLevels coarser = new CoarserLevels(graph, chosen);
    boolean changed =
        seeds.levelCount() > 0 && !chosen.parts().equals(seeds.partition(seeds.chosenLevel()));
    for (int level = seeds.chosenLevel() - 1; level >= 0; level--) {
      if (finer.addSeeded(seeds, level) && changed) {
        finer.fillLastGap(cautious);
      }
    }
    for (int level = seeds.chosenLevel() + 1; level < seeds.levelCount(); level++) {
      if (coarser.addSeeded(seeds, level) && changed) {
        coarser.fillLastGap(cautious, seeds);
      }
    }
    boolean onlyChosen = finer.added().isEmpty() && coarser.added().isEmpty();
    if (onlyChosen || changed) {
      finer.extend(onlyChosen ? fresh : cautious);
      coarser.extend(onlyChosen ? fresh : cautious);
    }
    List<Level> levels = new ArrayList<>(finer.added());
    Collections.reverse(levels);
    levels.add(chosen);
    levels.addAll(coarser.added());
    return levels;
  }
}
