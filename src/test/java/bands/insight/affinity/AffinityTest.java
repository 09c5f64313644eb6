package bands.insight.affinity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import bands.discovery.Banding;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Place;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AffinityTest {
  /** A random result with the manual's definition of the score, written out on the full matrix. */
  private static final class Naive {
    private final Shape shape;
    private final double[][] weights;
    private final Banding banding;
    private final GraphNeighbourhoods graph;

    Naive(Graph source, int k) {
      shape = source.shape();
      weights = new double[shape.size()][shape.size()];
      for (int node = 0; node < shape.size(); node++) {
        for (int e = source.start(node); e < source.end(node); e++) {
          weights[node][source.neighbour(e)] = source.weight(e);
        }
      }
      banding =
          Discovery.discover(
                  source,
                  k,
                  Options.defaults().withConcurrency(1).withRefinement(Options.Refinement.NONE),
                  Monitor.NONE)
              .banding();
      graph = new GraphNeighbourhoods(source, node -> Place.of(banding, node), Monitor.NONE);
    }

    static Naive random(long seed, boolean twoMode, boolean weighted) {
      Random random = new Random(seed);
      return new Naive(
          Matrix.random(
                  random,
                  twoMode ? 20 : 45,
                  weighted ? Model.POISSON : Model.BERNOULLI,
                  twoMode,
                  false)
              .graph(),
          1 + random.nextInt(4));
    }

    IntStream nodes() {
      return IntStream.range(0, shape.size());
    }

    IntStream partners(int x) {
      return nodes().filter(y -> Math.max(x, y) > shape.base(Math.min(x, y)));
    }

    Scored actual(int x, int y) {
      return new Affinity(graph, graph.key(x), Monitor.NONE).with(graph.key(y));
    }

    double total(int x) {
      return Arrays.stream(weights[x]).sum();
    }

    double degree(int x) {
      return Arrays.stream(weights[x]).filter(weight -> weight > 0).count();
    }

    double score(int x, int y) {
      double own = weights[x][y];

      weights[x][y] = 0;
      weights[y][x] = 0;
      double score = shape.isTwoMode() ? twoMode(x, y) : oneMode(x, y);
      weights[x][y] = own;
      weights[y][x] = own;
      return score;
    }

    private double oneMode(int x, int y) {
      double unit =
          degree(x) + degree(y) == 0 ? 1 : (total(x) + total(y)) / (degree(x) + degree(y));
      double common =
          nodes()
              .filter(z -> weights[x][z] * weights[z][y] > 0)
              .mapToDouble(z -> weights[x][z] * weights[z][y] / total(z))
              .sum();
      double votes =
          nodes()
              .mapToDouble(z -> weights[y][z] * chance(x, z) + weights[x][z] * chance(y, z))
              .sum();
      return common
          + 0.2 * Math.max(0, Math.sqrt(beside(x, y) * beside(y, x)) - unit)
          + 0.1 * votes
          + unit
              * (0.025 / (1 + distance(x, y)) + 2 / (shape.size() * (1 + degree(x) * degree(y))));
    }

    private double twoMode(int x, int y) {
      double paths =
          nodes()
              .filter(a -> weights[x][a] > 0)
              .mapToDouble(
                  a ->
                      nodes()
                          .filter(b -> weights[a][b] * weights[b][y] > 0)
                          .mapToDouble(
                              b ->
                                  weights[x][a]
                                      * weights[a][b]
                                      * weights[b][y]
                                      / total(a)
                                      / total(b))
                          .sum())
              .sum();
      return paths + 0.1 * (total(x) * chance(x, y) + total(y) * chance(y, x));
    }

    private int distance(int x, int y) {
      return Math.abs(banding.position(x) - banding.position(y));
    }

    private double beside(int x, int y) {
      return IntStream.of(-1, 1)
          .mapToDouble(
              side ->
                  nodes()
                      .filter(
                          z ->
                              weights[x][z] > 0
                                  && side * (banding.position(z) - banding.position(y)) > 0)
                      .boxed()
                      .sorted(Comparator.comparingInt(z -> distance(z, y)))
                      .limit(16)
                      .mapToDouble(z -> weights[x][z] / (1 + distance(z, y)))
                      .sum())
          .sum();
    }

    private double chance(int x, int z) {
      int[] ring =
          partners(x)
              .filter(other -> x != z && banding.band(x, other) == banding.band(x, z))
              .toArray();
      double share =
          total(x) == 0
              ? 0
              : Arrays.stream(ring).mapToDouble(other -> weights[x][other]).sum() / total(x);
      return (degree(x) * share + 1.0 / banding.bandCount()) / (degree(x) + 1) / (ring.length + 1);
    }
  }

  @Property(seed = "40", tries = 60)
  void theScoreIsTheDefinitionsAndIsSymmetric(
      @ForAll long seed, @ForAll boolean twoMode, @ForAll boolean weighted) {
    Naive naive = Naive.random(seed, twoMode, weighted);
    naive
        .nodes()
        .filter(x -> x % 4 == 0)
        .forEach(
            x ->
                naive
                    .partners(x)
                    .forEach(
                        y -> {
                          Scored pair = naive.actual(x, y);
                          assertThat(pair.score())
                              .isCloseTo(naive.score(x, y), withinPercentage(1e-6))
                              .isEqualTo(naive.actual(y, x).score());
                          assertThat(pair.band()).isEqualTo(naive.banding.band(x, y));
                          assertThat(pair.commonNeighbours())
                              .isEqualTo(
                                  naive
                                      .nodes()
                                      .filter(z -> naive.weights[x][z] * naive.weights[z][y] > 0)
                                      .count());
                        }));
  }

  @Property(seed = "41", tries = 60)
  void aLongListOfSuggestionsHoldsEveryUnjoinedNodeOfTheComponentByScore(
      @ForAll long seed, @ForAll boolean twoMode, @ForAll boolean weighted) {
    Naive naive = Naive.random(seed, twoMode, weighted);
    int x = new Random(seed).nextInt(naive.shape.size());
    Set<Integer> component = new HashSet<>(Set.of(x));
    naive
        .nodes()
        .forEach(
            round ->
                List.copyOf(component)
                    .forEach(
                        node ->
                            naive
                                .nodes()
                                .filter(z -> naive.weights[node][z] > 0)
                                .forEach(component::add)));
    assertThat(Suggestions.of(naive.graph, naive.graph.key(x), 50, Monitor.NONE))
        .isSortedAccordingTo(Comparator.comparingDouble(pair -> -pair.score()))
        .containsExactlyInAnyOrderElementsOf(
            naive
                .partners(x)
                .filter(y -> naive.weights[x][y] == 0 && component.contains(y))
                .mapToObj(y -> naive.actual(x, y))
                .toList());
  }

  @Property(seed = "42", tries = 60)
  void surprisesAreTheTiesWithTheLowestScores(
      @ForAll long seed, @ForAll boolean twoMode, @ForAll boolean weighted) {
    Naive naive = Naive.random(seed, twoMode, weighted);
    assertThat(
            Surprises.of(naive.graph, naive.shape.size(), 7, 2, Monitor.NONE).stream()
                .mapToDouble(Scored::score)
                .toArray())
        .isEqualTo(
            naive
                .nodes()
                .boxed()
                .flatMapToDouble(
                    x ->
                        naive
                            .partners(x)
                            .filter(y -> y > x && naive.weights[x][y] > 0)
                            .mapToDouble(y -> naive.actual(x, y).score()))
                .sorted()
                .limit(7)
                .toArray());
  }

  @Test
  void aHeavierTieCountsForMore() {
    Naive star =
        new Naive(
            Checks.graph(
                5,
                edges -> {
                  edges.add(0, 1, 10);
                  edges.add(0, 2, 1);
                  edges.add(1, 3, 1);
                  edges.add(2, 4, 1);
                }),
            1);
    assertThat(star.actual(0, 3).score()).isGreaterThan(star.actual(0, 4).score() + 0.3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHubIsNotWalkedWholeForEachOfItsNeighbours(boolean twoMode) {
    int leaves = 20_000;
    EdgeList edges = new EdgeList();
    for (int leaf = 0; leaf < leaves; leaf++) {
      edges.add(leaf, leaves, 1);
      edges.add(leaf, leaves + 1 + leaf / 3, 1);
    }
    int others = 2 + leaves / 3;
    Graph source =
        edges.toGraph(
            twoMode ? Shape.twoMode(leaves, others) : Shape.oneMode(leaves + others),
            Aggregation.MAX,
            Monitor.NONE);
    Banding banding =
        Discovery.discover(
                source,
                2,
                Options.defaults().withGivenOrder(Permutations.identity(source.nodeCount())),
                Monitor.NONE)
            .banding();
    GraphNeighbourhoods graph =
        new GraphNeighbourhoods(source, node -> Place.of(banding, node), Monitor.NONE);
    IntSet asked = new IntOpenHashSet();
    List<Scored> suggestions =
        Suggestions.of(
            key -> {
              asked.add(key);
              return graph.of(key);
            },
            graph.key(300),
            1_000,
            Monitor.NONE);
    assertThat(suggestions).hasSizeBetween(10, 300);
    assertThat(asked).hasSizeLessThan(400);
    if (!twoMode) {
      assertThat(
              new Affinity(graph, graph.key(0), Monitor.NONE).with(graph.key(leaves - 1)).score())
          .isBetween(1.0 / Neighbourhood.HUB, 2.0 / Neighbourhood.HUB);
    }
  }

  @Test
  void allSourcesGetTheSameSuggestionsOnAnyNumberOfThreads() {
    Naive planted = new Naive(Samples.banded(300, 1).graph(), 3);
    int[] keys = planted.nodes().map(planted.graph::key).toArray();
    assertThat(Suggestions.ofAll(planted.graph, keys, 250, 3, Monitor.NONE))
        .containsExactlyElementsOf(
            Arrays.stream(keys)
                .mapToObj(key -> Suggestions.of(planted.graph, key, 250, Monitor.NONE))
                .toList());
  }
}
