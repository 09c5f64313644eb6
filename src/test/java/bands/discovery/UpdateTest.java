package bands.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import bands.graph.EdgeList;
import bands.graph.Effort;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.testing.ReferenceData;
import bands.testing.Thorough;
import bands.tools.support.Changes;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpdateTest {
  private static final Options ALONE = Options.defaults().withConcurrency(1);

  private static Result fresh(Graph graph) {
    return Discovery.discover(graph, 4, Options.defaults(), Monitor.NONE);
  }

  private static Result update(Graph graph, Result before, Options options) {
    return Update.discover(
        graph, Changes.stored(before.banding(), graph.nodeCount()), null, options, Monitor.NONE);
  }

  /** All that a write stores. */
  private static List<String> written(Result result) {
    Banding banding = result.banding();
    return IntStream.range(0, banding.shape().size())
        .mapToObj(node -> banding.position(node) + Arrays.toString(banding.ends(node)))
        .toList();
  }

  /** The graph on so many nodes, with more edges, and without those of one node or of -1. */
  private static Graph edited(Graph graph, int nodes, int cutOff, Consumer<EdgeList> more) {
    return Checks.graph(
        nodes,
        edges -> {
          for (int node = 0; node < graph.nodeCount(); node++) {
            for (int e = graph.start(node); e < graph.end(node); e++) {
              boolean kept = node != cutOff && graph.neighbour(e) != cutOff;
              edges.add(node, graph.neighbour(e), kept ? graph.weight(e) : 0);
            }
          }
          more.accept(edges);
        });
  }

  @Property(seed = "32", tries = 200)
  void anUnchangedGraphKeepsAFreshResult(
      @ForAll long seed,
      @ForAll Model model,
      @ForAll boolean twoMode,
      @ForAll Options.Refinement refinement) {
    Random random = new Random(seed);
    Graph graph =
        Matrix.random(random, 30, model, twoMode, model == Model.GAUSSIAN && random.nextBoolean())
            .graph();
    Options options = ALONE.withModel(model).withRefinement(refinement).withRefinementRounds(30);
    int k = random.nextInt(10);
    Result first =
        k == 0
            ? Discovery.discover(graph, options, Monitor.NONE)
            : Discovery.discover(graph, k, options, Monitor.NONE);
    assertThat(written(update(graph, first, options))).isEqualTo(written(first));
  }

  /** The two matrices share nothing but their mode, so every kind of change is among them. */
  @Property(seed = "33", tries = 400)
  void anyChangeGivesTheOptimumForItsOrderAndThenNothingChanges(
      @ForAll long seed,
      @ForAll Model model,
      @ForAll boolean twoMode,
      @ForAll Options.Refinement refinement) {
    Random random = new Random(seed);
    Graph earlier = Matrix.random(random, 30, model, twoMode, false).graph();
    Matrix matrix =
        Matrix.random(random, 30, model, twoMode, model == Model.GAUSSIAN && random.nextBoolean());
    Graph graph = matrix.graph();
    Banding before =
        Discovery.discover(
                earlier, 1 + random.nextInt(5), ALONE.withRefinementRounds(5), Monitor.NONE)
            .banding();
    int[] oldNodes = new int[graph.nodeCount()];
    for (int node = 0; node < oldNodes.length; node++) {
      int old = node - graph.shape().rows() + earlier.shape().rows();
      oldNodes[node] = old < 0 || old >= earlier.nodeCount() || random.nextInt(5) == 0 ? -1 : old;
    }
    StoredOrder stored = Changes.stored(before, oldNodes);
    assertThat(stored.addedNodes())
        .isEqualTo(Arrays.stream(oldNodes).filter(old -> old < 0).count());
    int k = 1 + random.nextInt(9);
    Options options = ALONE.withModel(model).withRefinement(refinement);
    Result result = Update.discover(graph, stored, k, options, Monitor.NONE);
    Checks.assertValid(graph, model, result);
    Options given = ALONE.withModel(model).withGivenOrder(Checks.order(result));
    assertThat(result.score())
        .isCloseTo(Discovery.discover(graph, k, given, Monitor.NONE).score(), within(1e-8))
        .isCloseTo(matrix.score(model, result.banding()::band), within(1e-8));
    assertThat(written(update(graph, result, options))).isEqualTo(written(result));
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void aNodeWhoseTiesAllMoveFollowsThem(Model model) {
    Graph cliques =
        Checks.graph(
            60,
            edges ->
                IntStream.range(0, 600)
                    .forEach(pair -> edges.add(pair / 10, pair / 100 * 10 + pair % 10, 1)));
    Options options = ALONE.withModel(model);
    Result before = Discovery.discover(cliques, 2, options, Monitor.NONE);
    // A node in the middle of its clique shapes no corner, so its move leaves no other trace.
    int mover = before.banding().node(15);
    int[] hosts = IntStream.range(40, 50).map(before.banding()::node).toArray();
    Graph graph =
        edited(
            cliques,
            60,
            mover,
            edges -> Arrays.stream(hosts).forEach(host -> edges.add(mover, host, 1)));
    Banding after = update(graph, before, options).banding();
    assertThat(Arrays.stream(hosts).map(host -> after.band(mover, host))).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTimelineGrowsAtEitherEndAndKeepsItsDirection(boolean atTheStart) {
    Sample sample = Samples.planted(600, new int[] {8, 30}, new double[] {0.7, 0.15, 0.001}, 1);
    Graph graph = sample.graph();
    Options truth = ALONE.withGivenOrder(sample.trueOrder());
    Banding whole = Discovery.discover(graph, 3, truth, Monitor.NONE).banding();
    int[] oldNodes =
        IntStream.range(0, 600)
            .map(n -> (atTheStart ? whole.position(n) < 60 : whole.position(n) >= 540) ? -1 : n)
            .toArray();
    Banding after =
        Update.discover(graph, Changes.stored(whole, oldNodes), null, ALONE, Monitor.NONE)
            .banding();
    assertThat(after.bandCount()).isEqualTo(3);
    assertThat(
            IntStream.range(0, 600)
                .map(n -> Math.abs(after.position(n) - whole.position(n)))
                .average()
                .orElseThrow())
        .isLessThan(3);
  }

  @Test
  void aNewComponentGetsAnOrderOfItsOwn() {
    Sample sample = Samples.planted(300, new int[] {6, 20}, new double[] {0.7, 0.15, 0}, 1);
    Graph earlier = sample.graph();
    EdgeList twin = sample.edges();
    Graph graph =
        edited(
            earlier,
            600,
            -1,
            edges ->
                IntStream.range(0, twin.size())
                    .forEach(e -> edges.add(300 + twin.source(e), 300 + twin.target(e), 1)));
    Result before = fresh(earlier);
    Result after = update(graph, before, ALONE);
    assertThat(IntStream.range(0, 300).map(after.banding()::node).max().orElseThrow())
        .isLessThan(300);
    assertThat(after.score()).isGreaterThan(1.03 * fresh(graph).score());
  }

  @Test
  void everyNewNodeEndsNearItsNeighbours() {
    Sample sample = Samples.planted(2_000, new int[] {4, 20}, new double[] {0.7, 0.1, 0}, 1);
    Result before =
        Discovery.discover(
            sample.graph(), 3, ALONE.withGivenOrder(sample.trueOrder()), Monitor.NONE);
    Graph earlier = sample.graph();
    // Each of twelve stored nodes gets three copies, which all want the same gap.
    int[] originals = IntStream.range(0, 36).map(i -> i / 3).toArray();
    Graph graph =
        edited(
            earlier,
            2_036,
            -1,
            edges -> {
              for (int i = 0; i < originals.length; i++) {
                for (int e = earlier.start(originals[i]); e < earlier.end(originals[i]); e++) {
                  edges.add(2_000 + i, earlier.neighbour(e), 1);
                }
              }
            });
    Banding after = update(graph, before, ALONE).banding();
    assertThat(IntStream.range(0, 36).map(i -> after.band(2_000 + i, originals[i])))
        .doesNotContain(2);
  }

  @Thorough
  @ParameterizedTest
  @EnumSource(names = {"BERNOULLI", "DEGREE_CORRECTED"})
  void aLargeGraphPlacesItsNewNodesAndKeepsItsBands(Model model) {
    Sample sample = Samples.banded(60_000, 1);
    Graph graph = sample.graph();
    assertThat(Effort.outgrowsCaches(GraphSize.of(graph))).isTrue();
    Options options = Options.defaults().withModel(model);
    Result truth =
        Discovery.discover(graph, 4, options.withGivenOrder(sample.trueOrder()), Monitor.NONE);
    int[] oldNodes = IntStream.range(0, 60_000).map(n -> n % 50 == 0 ? -1 : n).toArray();
    Result after =
        Update.discover(
            graph, Changes.stored(truth.banding(), oldNodes), null, options, Monitor.NONE);
    // The new nodes hold 4% of the edges.
    assertThat(after.score() - after.baselineScore())
        .isGreaterThan(0.995 * (truth.score() - truth.baselineScore()));
    assertThat(Changes.keptShare(graph, truth.banding(), after.banding())).isGreaterThan(0.97);
    assertThat(written(update(graph, after, options))).isEqualTo(written(after));
  }

  /** A large graph is repaired on rough bands, also when no node has a reason to move. */
  @Thorough
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLargeUpdateEndsWithTheBestBandsForItsOrder(boolean linked) {
    Sample sample = Samples.planted(6_000, new int[] {80, 300}, new double[] {0.9, 0.1, 1e-3}, 1);
    Graph graph = sample.graph();
    assertThat(Effort.outgrowsCaches(GraphSize.of(graph))).isTrue();
    Result before =
        Discovery.discover(graph, 4, ALONE.withGivenOrder(sample.trueOrder()), Monitor.NONE);
    Graph grown =
        edited(
            graph,
            6_001,
            -1,
            edges ->
                IntStream.range(0, linked ? 160 : 0)
                    .forEach(i -> edges.add(6_000, sample.trueOrder()[3_000 + i], 1)));
    Result after = update(grown, before, ALONE);
    Checks.assertValid(grown, after);
    assertThat(written(after))
        .isEqualTo(
            written(
                Discovery.discover(
                    grown, 4, ALONE.withGivenOrder(Checks.order(after)), Monitor.NONE)));
    assertThat(after.banding().position(6_000)).isCloseTo(linked ? 3_080 : 6_000, within(100));
  }

  @Test
  void withoutRefinementOnlyNewNodesMove() {
    Sample sample = Samples.banded(1_000, 1);
    Result before =
        Discovery.discover(
            Changes.earlier(sample, 0.95, 0.9, 1), 4, ALONE.withRefinementRounds(20), Monitor.NONE);
    Result after = update(sample.graph(), before, ALONE.withRefinement(Options.Refinement.NONE));
    assertThat(Arrays.stream(Checks.order(after)).filter(node -> node < 950).toArray())
        .isEqualTo(Checks.order(before));
    assertThat(after.score()).isGreaterThan(0.95 * after.initialScore());
  }

  @Test
  void theResultIsTheSameAtAnyConcurrencyAndAMonitorStopsIt() {
    Sample sample = Samples.banded(6_000, 1);
    Graph graph = sample.graph();
    Result before =
        Discovery.discover(
            Changes.earlier(sample, 0.97, 0.95, 1),
            4,
            ALONE.withRefinementRounds(10),
            Monitor.NONE);
    assertThat(written(update(graph, before, ALONE.withConcurrency(3))))
        .isEqualTo(written(update(graph, before, ALONE)));
    AtomicBoolean refining = new AtomicBoolean();
    Monitor monitor =
        new Monitor() {
          @Override
          public void check() {
            if (refining.get()) {
              throw new CancellationException();
            }
          }

          @Override
          public void progress(String phase, double done) {
            refining.set(phase.equals("refinement") && done > 0);
          }
        };
    StoredOrder stored = Changes.stored(before.banding(), graph.nodeCount());
    assertThatThrownBy(() -> Update.discover(graph, stored, 4, ALONE, monitor))
        .isInstanceOf(CancellationException.class);
  }

  @Property(seed = "34", tries = 100)
  void editedStoredValuesStillGiveAValidResult(@ForAll long seed, @ForAll boolean twoMode) {
    Random random = new Random(seed);
    Graph graph = Matrix.random(random, 12, Model.POISSON, twoMode, false).graph();
    IntFunction<int[]> values =
        band ->
            random
                .ints(graph.nodeCount(), -2, 15)
                .map(v -> v == 14 ? Integer.MAX_VALUE : v)
                .toArray();
    StoredOrder stored =
        new StoredOrder(
            values.apply(0), IntStream.range(0, 3).mapToObj(values).toArray(int[][]::new));
    Checks.assertValid(graph, Update.discover(graph, stored, null, ALONE, Monitor.NONE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fb107", "ca-GrQc", "email-Enron"})
  void realGraphsKeepTheirBandsAndTheirFit(String name) {
    Sample sample = ReferenceData.sample(name);
    Graph graph = sample.graph();
    Result fresh = fresh(graph);
    assertThat(written(update(graph, fresh, Options.defaults()))).isEqualTo(written(fresh));
    Random random = new Random(1);
    for (int i = 0; i < 6; i++) {
      int node = random.nextInt(graph.nodeCount());
      // Just beyond a corner, an edge is likeliest to change the bands.
      int other = fresh.banding().node((fresh.banding().end(node, i % 3) + 1) % graph.nodeCount());
      Result after =
          update(
              edited(graph, graph.nodeCount(), -1, edges -> edges.add(node, other, 1)),
              fresh,
              Options.defaults());
      assertThat(Changes.keptShare(graph, fresh.banding(), after.banding())).isGreaterThan(0.995);
    }
    Graph earlier = Changes.earlier(sample, 0.99, 0.99, 1);
    Result before = fresh(earlier);
    Result after = update(graph, before, Options.defaults());
    double kept = Changes.keptShare(earlier, before.banding(), after.banding());
    assertThat(kept).isGreaterThan(0.97);
    assertThat(after.score()).isGreaterThan(1.015 * fresh.score());
    assertThat(written(update(graph, after, Options.defaults()))).isEqualTo(written(after));
    Result grown = fresh(Changes.earlier(sample, 1, 0.7, 1));
    for (int step = 1; step <= 20; step++) {
      grown =
          update(
              Changes.earlier(sample, 1, (140 + 3 * step) / 200.0, 1), grown, Options.defaults());
    }
    assertThat(grown.score()).isGreaterThan(1.03 * fresh.score());
    System.out.printf(
        Locale.ROOT,
        "%s: an update keeps %.1f%% of the bands; score below a fresh discovery's: %.1f%%, and"
            + " %.1f%% after growing%n",
        name,
        100 * kept,
        100 * (after.score() / fresh.score() - 1),
        100 * (grown.score() / fresh.score() - 1));
  }
}
