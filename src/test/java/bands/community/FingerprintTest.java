package bands.community;

import static org.assertj.core.api.Assertions.assertThat;

import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.testing.Checks;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FingerprintTest {
  /** All that a fingerprint stands for: the members, and each inner edge with its weight. */
  private static Set<Object> contents(Graph graph, Community community, int[] lastingIds) {
    Set<Object> contents = new HashSet<>();
    for (int node : community.members()) {
      contents.add(lastingIds[node]);
      IntStream.range(graph.start(node), graph.end(node))
          .filter(e -> community.members().contains(graph.neighbour(e)))
          .forEach(
              e ->
                  contents.add(
                      List.of(lastingIds[node], lastingIds[graph.neighbour(e)], graph.weight(e))));
    }
    return contents;
  }

  /** Gives one pair another weight, which joins it, parts it or changes its edge. */
  private static Graph withOneChange(Graph graph, Random random) {
    int node = random.nextInt(graph.nodeCount());
    boolean ofEdge = graph.degree(node) > 0 && random.nextInt(4) > 0;
    int other =
        ofEdge
            ? graph.neighbour(random.nextInt(graph.start(node), graph.end(node)))
            : random.nextInt(graph.nodeCount());
    return Checks.graph(
        graph.nodeCount(),
        edges -> {
          for (int a = 0; a < graph.nodeCount(); a++) {
            for (int e = graph.start(a); e < graph.end(a); e++) {
              int b = graph.neighbour(e);
              if (!(a == node && b == other) && !(a == other && b == node)) {
                edges.add(a, b, graph.weight(e));
              }
            }
          }
          edges.add(node, other, new double[] {0, Math.nextUp(1.0), 1e6}[random.nextInt(3)]);
        });
  }

  @Property(seed = "32", tries = 25)
  void twoFingerprintsAreEqualJustIfMembersEdgesAndWeightsAre(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = Hierarchies.random(random, 80);
    Map<String, Set<Object>> contentsByFingerprint = new HashMap<>();
    Map<Set<Object>, String> fingerprintsByContents = new HashMap<>();
    for (int change = 0; change < 12; change++, graph = withOneChange(graph, random)) {
      // Each time the nodes have other numbers, and the communities other ids and levels.
      int[] lastingIds = IntArrays.shuffle(Permutations.identity(graph.nodeCount()), random);
      Graph shuffled = Graphs.renumbered(graph, lastingIds, Monitor.NONE);
      NestedCommunities found =
          Hierarchies.of(
              shuffled,
              HierarchyOptions.DEFAULTS.withFirstNewId(change).withResolution(1 + change % 2));
      for (int level = 0; level < found.levelCount(); level++) {
        for (Community community : found.communities(level).toList()) {
          String fingerprint = found.fingerprint(community, node -> lastingIds[node]);
          Set<Object> contents = contents(shuffled, community, lastingIds);
          assertThat(contentsByFingerprint.computeIfAbsent(fingerprint, first -> contents))
              .isEqualTo(contents);
          assertThat(fingerprintsByContents.computeIfAbsent(contents, first -> fingerprint))
              .isEqualTo(fingerprint);
        }
      }
    }
  }

  /**
   * Users have stored fingerprints, so another formula would mark all their communities as changed.
   */
  @Test
  void theFormulaStaysAsItIs() {
    Fingerprint fingerprint = new Fingerprint();
    fingerprint.addMember(0);
    fingerprint.addMember(7);
    fingerprint.addEdge(7, 0, 2.5);
    assertThat(fingerprint).hasToString("f3a97365f1e89b77");
  }
}
