package bands.affinity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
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
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AffinityTest {
  private static Suggestions.Query best(int most, Direction way) {
    return new Suggestions.Query(most, way, Suggestions.Targets.ALL, true);
  }

  private static double actual(NaiveAffinity naive, int x, int y, Direction way) {
    return new Affinity(naive.graph, naive.graph.key(x), way, Monitor.NONE)
        .with(naive.graph.key(y));
  }

  /** In the order of the nodes' numbers. */
  private static GraphNeighbourhoods inGivenOrder(Shape shape, EdgeList links) {
    Graph graph = links.toGraph(shape, Aggregation.MAX, Monitor.NONE);
    Banding banding =
        Discovery.discover(
                graph,
                2,
                Options.defaults().withGivenOrder(Permutations.identity(shape.size())),
                Monitor.NONE)
            .banding();
    return new GraphNeighbourhoods(
        graph,
        new GraphNeighbourhoods.Arcs(links, Aggregation.MAX, false),
        node -> Place.of(banding, node),
        node -> List.of(),
        Monitor.NONE);
  }

  private static PlacedNeighbourhoods watched(PlacedNeighbourhoods graph, IntConsumer asked) {
    return new PlacedNeighbourhoods() {
      @Override
      public Neighbourhood of(int key, Direction way) {
        asked.accept(key);
        return graph.of(key, way);
      }

      @Override
      public Place place(int key) {
        return graph.place(key);
      }

      @Override
      public List<String> labels(int key) {
        return graph.labels(key);
      }
    };
  }

  /** A table of twelve columns, in which most rows share a choice. */
  private static NaiveAffinity narrowTable(int rows, boolean weighted, long seed) {
    Random random = new Random(seed);
    int columns = 12;
    EdgeList links = new EdgeList();
    for (int cell = 0; cell < rows * columns; cell++) {
      if (random.nextInt(3) == 0) {
        links.add(cell / columns, rows + cell % columns, weighted ? 1 + random.nextInt(5) : 1);
      }
    }
    Shape shape = Shape.twoMode(rows, columns);
    return new NaiveAffinity(shape, links, weighted, new int[shape.size()], 3);
  }

  @Property(seed = "40", tries = 150)
  void theScoreIsTheDefinitionsAndTheSameFromTheOtherEnd(
      @ForAll long seed,
      @ForAll NaiveAffinity.Kinds kinds,
      @ForAll boolean weighted,
      @ForAll Direction way) {
    NaiveAffinity naive = NaiveAffinity.random(seed, kinds, weighted);
    int x = new Random(seed).nextInt(naive.shape.size());
    for (int y : naive.partners(x).toArray()) {
      assertThat(actual(naive, x, y, way))
          .isCloseTo(naive.score(x, y, way), withinPercentage(1e-6))
          .isEqualTo(actual(naive, y, x, way.back()));
    }
  }

  @Property(seed = "44", tries = 12)
  void theScoreIsTheDefinitionsWhereMoreVoteThanThePanelSeats(
      @ForAll long seed, @ForAll boolean weighted, @ForAll boolean directed) {
    NaiveAffinity naive = narrowTable(Panel.SEATS + new Random(seed).nextInt(200), weighted, seed);
    Direction way = directed ? Direction.OUTGOING : Direction.BOTH;
    for (int y : naive.partners(0).toArray()) {
      assertThat(actual(naive, 0, y, way))
          .isCloseTo(naive.score(0, y, way), withinPercentage(1e-6))
          .isEqualTo(actual(naive, y, 0, way.back()));
    }
  }

  @Test
  void theScoreOfAMissingEdgeIsTheDefinitionsWhereNotAllVotersAreNominated() {
    NaiveAffinity naive = narrowTable(1_500, false, 1);
    // Nine rows in ten share a choice with one that has made six.
    int x =
        naive
            .nodes()
            .filter(row -> naive.graph.of(naive.graph.key(row), Direction.BOTH).degree() == 6)
            .findFirst()
            .orElseThrow();
    for (int y : naive.partners(x).filter(y -> naive.weight(x, y, Direction.BOTH) == 0).toArray()) {
      assertThat(actual(naive, x, y, Direction.BOTH))
          .isCloseTo(naive.score(x, y, Direction.BOTH), withinPercentage(1e-6));
    }
  }

  @Property(seed = "45", tries = 100)
  void excludedNodesGiveWayToOthersAndChangeNoScore(
      @ForAll long seed, @ForAll NaiveAffinity.Kinds kinds, @ForAll Direction way) {
    NaiveAffinity naive = NaiveAffinity.random(seed, kinds, false);
    int key = naive.graph.key(new Random(seed).nextInt(naive.shape.size()));
    List<Scored> all = Suggestions.of(naive.graph, key, best(50, way), Monitor.NONE);
    int half = all.size() / 2;
    IntList excluded = IntArrayList.toList(all.stream().limit(half).mapToInt(Scored::target));
    assertThat(Suggestions.of(naive.graph, key, excluded, best(3, way), Monitor.NONE))
        .hasSize(Math.min(3, all.size() - half))
        .isSubsetOf(all.subList(half, all.size()));
  }

  @Test
  void aHubIsFollowedPastItsExcludedNeighbours() {
    EdgeList edges = new EdgeList();
    IntStream.range(0, 2_000).forEach(leaf -> edges.add(leaf, 2_000, 1));
    GraphNeighbourhoods graph = inGivenOrder(Shape.oneMode(2_001), edges);
    IntList nearest = IntArrayList.toList(IntStream.range(500, 1_500));
    assertThat(Suggestions.of(graph, 1_000, nearest, best(10, Direction.BOTH), Monitor.NONE))
        .hasSize(10)
        .noneMatch(pair -> nearest.contains(pair.target()));
  }

  @Property(seed = "41", tries = 150)
  void aLongListOfSuggestionsHoldsEveryUnjoinedTargetOfTheComponentWithItsReasons(
      @ForAll long seed,
      @ForAll NaiveAffinity.Kinds kinds,
      @ForAll boolean weighted,
      @ForAll Direction way,
      @ForAll boolean narrow) {
    NaiveAffinity naive = NaiveAffinity.random(seed, kinds, weighted);
    GraphNeighbourhoods graph = naive.graph;
    int x = new Random(seed).nextInt(naive.shape.size());
    IntList component = IntArrayList.of(x);
    for (int i = 0; i < component.size(); i++) {
      int node = component.getInt(i);
      naive
          .nodes()
          .filter(z -> naive.weight(node, z, Direction.BOTH) > 0 && !component.contains(z))
          .forEach(component::add);
    }
    IntPredicate isTarget = node -> !narrow || node % 3 == 0;
    Suggestions.Targets targets =
        new Suggestions.Targets(key -> isTarget.test(graph.node(key)), null);
    List<Scored> found =
        Suggestions.of(
            graph, graph.key(x), new Suggestions.Query(50, way, targets, true), Monitor.NONE);
    assertThat(found).isSortedAccordingTo(Comparator.comparingDouble(pair -> -pair.score()));
    assertThat(found.stream().mapToInt(pair -> graph.node(pair.target())).sorted().toArray())
        .isEqualTo(
            naive
                .partners(x)
                .filter(y -> naive.weight(x, y, way) == 0 && component.contains(y))
                .filter(isTarget)
                .toArray());
    for (Scored pair : found) {
      int y = graph.node(pair.target());
      assertThat(pair.score()).isEqualTo(actual(naive, x, y, way));
      assertThat(pair.band()).isEqualTo(naive.banding.band(x, y));
      assertThat(pair.commonNeighbours())
          .isEqualTo(
              naive
                  .nodes()
                  .filter(
                      z ->
                          naive.weight(x, z, Direction.BOTH) * naive.weight(z, y, Direction.BOTH)
                              > 0)
                  .count());
      double[] parts = naive.parts(x, y, way);
      assertThat(pair.via().intStream().mapToDouble(key -> parts[graph.node(key)]).toArray())
          .containsExactly(
              naive
                  .nodes()
                  .mapToDouble(z -> -parts[z])
                  .filter(part -> part < 0)
                  .sorted()
                  .limit(3)
                  .map(part -> -part)
                  .toArray(),
              within(1e-7));
    }
  }

  @Property(seed = "42", tries = 60)
  void surprisesAreTheTiesWithTheLowestScores(
      @ForAll long seed,
      @ForAll NaiveAffinity.Kinds kinds,
      @ForAll boolean weighted,
      @ForAll boolean directed) {
    NaiveAffinity naive = NaiveAffinity.random(seed, kinds, weighted);
    Direction way = directed ? Direction.OUTGOING : Direction.BOTH;
    DoubleList scores = new DoubleArrayList();
    for (int x : naive.nodes().toArray()) {
      naive
          .partners(x)
          .filter(y -> (directed || y > x) && naive.weight(x, y, way) > 0)
          .forEach(y -> scores.add(actual(naive, x, y, way)));
    }
    assertThat(
            Surprises.of(naive.graph, naive.shape.size(), 7, directed, 2, Monitor.NONE).stream()
                .mapToDouble(Scored::score)
                .toArray())
        .isEqualTo(scores.doubleStream().sorted().limit(7).toArray());
  }

  @Test
  void aHeavierTieCountsForMore() {
    EdgeList links = new EdgeList();
    links.add(0, 1, 10);
    links.add(0, 2, 1);
    links.add(1, 3, 1);
    links.add(2, 4, 1);
    NaiveAffinity star = new NaiveAffinity(Shape.oneMode(5), links, true, new int[5], 1);
    assertThat(actual(star, 0, 3, Direction.BOTH))
        .isGreaterThan(actual(star, 0, 4, Direction.BOTH) + 0.3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHubGivesAsManyCandidatesAsAreAskedForAndIsNotWalkedWhole(boolean twoMode) {
    int leaves = 20_000;
    EdgeList edges = new EdgeList();
    for (int leaf = 0; leaf < leaves; leaf++) {
      edges.add(leaf, leaves, 1);
      edges.add(leaf, leaves + 1 + leaf, 1);
    }
    GraphNeighbourhoods graph =
        inGivenOrder(
            twoMode ? Shape.twoMode(leaves, leaves + 1) : Shape.oneMode(2 * leaves + 1), edges);
    IntSet asked = new IntOpenHashSet();
    assertThat(
            Suggestions.of(
                watched(graph, asked::add),
                graph.key(3_000),
                best(500, Direction.BOTH),
                Monitor.NONE))
        .hasSize(500);
    assertThat(asked).hasSizeLessThan(1_600);
    if (!twoMode) {
      assertThat(
              new Affinity(graph, graph.key(0), Direction.BOTH, Monitor.NONE)
                  .with(graph.key(leaves - 1)))
          .isBetween(1.0 / Neighbourhood.HUB, 2.0 / Neighbourhood.HUB);
    }
  }

  /** Two hubs share so many neighbours, who have no others, and each has 1,500 in all. */
  @ParameterizedTest
  @ValueSource(ints = {20, 300, 1_500})
  void whatTwoHubsShareIsEstimatedFromABoundedSample(int shared) {
    EdgeList edges = new EdgeList();
    for (int leaf = 0; leaf < 1_500; leaf++) {
      edges.add(0, 2 + leaf, 1);
      edges.add(1, 2 + leaf + 1_500 - shared, 1);
    }
    GraphNeighbourhoods graph = inGivenOrder(Shape.oneMode(3_002), edges);
    IntSet asked = new IntOpenHashSet();
    Neighbourhood one = graph.of(0, Direction.BOTH);
    Neighbourhood other = graph.of(1, Direction.BOTH);
    assertThat(TwoSteps.between(watched(graph, asked::add), one, other, Via.NONE))
        .isCloseTo(shared / 2.0, withinPercentage(35))
        .isEqualTo(TwoSteps.between(graph, other, one, Via.NONE));
    assertThat(asked).hasSizeLessThanOrEqualTo(32);
  }

  @Test
  void allSourcesGetTheSameSuggestionsOnAnyNumberOfThreads() {
    NaiveAffinity planted =
        new NaiveAffinity(
            Shape.oneMode(300), Samples.banded(300, 1).edges(), false, new int[300], 3);
    int[] keys = planted.nodes().map(planted.graph::key).toArray();
    assertThat(
            Suggestions.ofAll(
                planted.graph,
                keys,
                key -> IntList.of(),
                best(250, Direction.BOTH),
                3,
                Monitor.NONE))
        .containsExactlyElementsOf(
            Arrays.stream(keys)
                .mapToObj(
                    key ->
                        Suggestions.of(planted.graph, key, best(250, Direction.BOTH), Monitor.NONE))
                .toList());
  }
}
