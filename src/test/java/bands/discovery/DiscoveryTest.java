package bands.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscoveryTest {
  private static final Options ALONE = Options.defaults().withConcurrency(1);

  @Property(seed = "10", tries = 400)
  void meetsTheBruteForceOptimum(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode, @ForAll boolean signed) {
    Random random = new Random(seed);
    int k = 1 + random.nextInt(4);
    Matrix matrix =
        Matrix.random(
            random,
            (k == 4 ? 5 : 6) + (twoMode && model != Model.DEGREE_CORRECTED ? 2 : 0),
            model,
            twoMode,
            signed && model == Model.GAUSSIAN);
    Options options = ALONE.withModel(model).withGivenOrder(matrix.ownOrder());
    Result result = Discovery.discover(matrix.graph(), k, options, Monitor.NONE);
    Checks.assertValid(matrix.graph(), model, result);
    assertThat(result.score())
        .isCloseTo(matrix.bruteForce(model, k), within(1e-9))
        .isCloseTo(matrix.score(model, result.banding()::band), within(1e-9));
    assertThat(Discovery.profile(matrix.graph(), k, options, Monitor.NONE).get(k - 1).score())
        .isCloseTo(result.score(), within(model == Model.DEGREE_CORRECTED ? 1e-6 : 1e-9));
  }

  @Property(seed = "11", tries = 150)
  void theUnitOfGaussianWeightsDoesNotMatter(
      @ForAll long seed, @ForAll Options.Refinement refinement, @ForAll boolean signed) {
    Matrix matrix = Matrix.random(new Random(seed), 25, Model.GAUSSIAN, false, signed);
    Options options =
        ALONE.withModel(Model.GAUSSIAN).withRefinement(refinement).withRefinementRounds(20);
    DoubleFunction<List<long[]>> intervals =
        factor -> {
          Banding banding =
              Discovery.discover(matrix.times(factor).graph(), 3, options, Monitor.NONE).banding();
          return IntStream.range(0, matrix.size()).mapToObj(banding::ends).toList();
        };
    assertThat(intervals.apply(1))
        .containsExactlyElementsOf(intervals.apply(1e-6))
        .containsExactlyElementsOf(intervals.apply(1e6));
  }

  @Property(seed = "12", tries = 60)
  void autoIsAtLeastAsGoodAsEitherOrder(@ForAll long seed, @ForAll Model model) {
    Graph graph = Matrix.random(new Random(seed), 70, model, false, false).graph();
    ToDoubleFunction<Options.Order> score =
        order ->
            Discovery.discover(
                    graph,
                    3,
                    ALONE.withModel(model).withRefinement(Options.Refinement.NONE).withOrder(order),
                    Monitor.NONE)
                .score();
    assertThat(score.applyAsDouble(Options.Order.AUTO))
        .isCloseTo(
            Math.max(
                score.applyAsDouble(Options.Order.FIEDLER),
                score.applyAsDouble(Options.Order.MULTILEVEL)),
            within(1e-8));
  }

  @Property(seed = "13", tries = 50)
  void aShuffledNestedMatrixComesBackAsOnesAndZeros(@ForAll long seed) {
    Random random = new Random(seed);
    int rows = 2 + random.nextInt(40);
    int[] columns = IntArrays.shuffle(Permutations.identity(2 + random.nextInt(40)), random);
    EdgeList edges = new EdgeList();
    IntStream.range(0, rows)
        .forEach(
            row ->
                Arrays.stream(columns, 0, (row == 0 ? 1 : 0) + random.nextInt(columns.length - 1))
                    .forEach(column -> edges.add(row, rows + column, 1)));
    Result result =
        Discovery.discover(
            edges.toGraph(Shape.twoMode(rows, columns.length), Aggregation.MAX, Monitor.NONE),
            4,
            ALONE,
            Monitor.NONE);
    assertThat(result.bands()).extracting(Band::density).containsExactly(1.0, 0.0);
  }

  @Property(seed = "14")
  void aBandingRestoredForSomeNodesKeepsTheirBands(@ForAll long seed, @ForAll boolean twoMode) {
    Random random = new Random(seed);
    Matrix matrix = Matrix.random(random, 20, Model.POISSON, twoMode, false);
    Banding whole =
        Discovery.discover(
                matrix.graph(), 4, ALONE.withRefinement(Options.Refinement.NONE), Monitor.NONE)
            .banding();
    int[] kept = IntStream.range(0, matrix.size()).filter(node -> random.nextInt(4) > 0).toArray();
    int rows = (int) Arrays.stream(kept).filter(node -> node < matrix.shape().rows()).count();
    Shape shape = twoMode ? Shape.twoMode(rows, kept.length - rows) : Shape.oneMode(kept.length);
    int[][] ends =
        IntStream.range(0, whole.bandCount() - 1)
            .mapToObj(band -> Arrays.stream(kept).map(node -> whole.end(node, band)).toArray())
            .toArray(int[][]::new);
    Banding part = Banding.restore(shape, Arrays.stream(kept).map(whole::position).toArray(), ends);
    for (int i = 0; i < kept.length; i++) {
      for (int j = shape.base(i) + 1; j < kept.length; j++) {
        assertThat(part.band(i, j)).isEqualTo(whole.band(kept[i], kept[j]));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "order, SEARCH, EXACT",
    "borders, NONE, EXACT",
    "borders, NONE, HEURISTIC",
    "refinement, SEARCH, EXACT",
    "refinement, SWAP, EXACT"
  })
  void aMonitorStopsEachPhaseAndNoThreadIsLeft(
      String phase, Options.Refinement refinement, Options.BorderMethod borders) {
    AtomicReference<String> running = new AtomicReference<>("");
    AtomicInteger checks = new AtomicInteger();
    Monitor monitor =
        new Monitor() {
          @Override
          public void check() {
            if (running.get().equals(phase) && checks.incrementAndGet() > 20) {
              throw new CancellationException(phase);
            }
          }

          @Override
          public void progress(String current, double done) {
            running.set(current);
          }
        };
    Options options =
        Options.defaults().withConcurrency(3).withRefinement(refinement).withBorders(borders);
    assertThatThrownBy(
            () -> Discovery.discover(Samples.banded(5_000, 1).graph(), 4, options, monitor))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("bands-"));
  }

  @Test
  void refusesWhatALibraryUserGetsWrong() {
    Graph graph = Checks.graph(3, edges -> edges.add(0, 1, 2));
    assertThatThrownBy(() -> Discovery.discover(graph, 0, ALONE, Monitor.NONE))
        .hasMessageContaining("1 to 100");
    assertThatThrownBy(
            () ->
                Discovery.discover(
                    graph, 2, ALONE.withGivenOrder(new int[] {0, 1, 1}), Monitor.NONE))
        .hasMessageContaining("once");
    assertThatThrownBy(
            () -> Discovery.discover(graph, 2, ALONE.withModel(Model.BERNOULLI), Monitor.NONE))
        .hasMessageContaining("cannot hold");
    assertThatThrownBy(
            () -> Discovery.discover(graph, 2, ALONE.withOrder(Options.Order.DEGREE), Monitor.NONE))
        .hasMessageContaining("AUTO");
  }
}
