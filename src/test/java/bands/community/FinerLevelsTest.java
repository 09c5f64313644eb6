package bands.community;

import static org.assertj.core.api.Assertions.assertThat;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Partition;
import bands.parallel.Workers;
import bands.testing.Checks;
import bands.tools.support.Levels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Tests how a finer level is replaced by the next try. In the graph of these tests, the first try
 * leaves a few cliques together, and the second parts them but is too similar to be a further
 * level.
 */
class FinerLevelsTest {
  private static final int CLIQUE = 8;
  private static final int GROUP = 4 * CLIQUE;
  private static final int NODES = 4 * GROUP;

  private static Graph cliquesInGroups() {
    Random random = new Random(1);
    return Checks.graph(
        NODES,
        edges -> {
          for (int a = 0; a < NODES; a++) {
            for (int b = a + 1; b < NODES; b++) {
              double density = a / CLIQUE == b / CLIQUE ? 1 : a / GROUP == b / GROUP ? 0.2 : 0.005;
              if (random.nextDouble() < density) {
                edges.add(a, b, 1);
              }
            }
          }
        });
  }

  @Test
  void aLevelThatLeftSomeCliquesTogetherIsReplacedByOneThatPartsThem() {
    Graph graph = cliquesInGroups();
    NestedCommunities found = Hierarchies.of(graph, HierarchyOptions.DEFAULTS);
    assertThat(found.chosenLevel()).isOne();
    assertThat(Partition.of(Levels.at(found, graph, 0)).labels())
        .isEqualTo(IntStream.range(0, NODES).map(node -> node / CLIQUE).toArray());
  }

  @Test
  void theResolutionKeepsRisingAfterALevelIsReplaced() {
    Graph graph = cliquesInGroups();
    List<String> reports = new ArrayList<>();
    Monitor recording =
        new Monitor() {
          @Override
          public void check() {}

          @Override
          public void progress(String phase, double done) {
            reports.add(phase);
          }
        };
    try (Workers workers = new Workers(1, recording)) {
      NestedCommunities.of(
          graph,
          Hierarchies.byNumber(graph),
          HierarchyOptions.DEFAULTS,
          NestedCommunities.NO_SEEDS,
          workers);
    }
    // Each try reports once. The first adds a level, the second replaces it, and the third breaks
    // the cliques and ends the search. Going back to the level's own resolution would add a try.
    assertThat(Collections.frequency(reports, "finer levels")).isEqualTo(3);
  }
}
