package bands.discovery.border;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import bands.discovery.segment.Fit;
import bands.graph.Exposure;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import bands.parallel.Workers;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.testing.ReferenceData;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BordersTest {
  private static int[][] allBorders(Borders borders) {
    while (!borders.blocks().stream().allMatch(Borders.Block::isSegment)) {
      BitSet all = new BitSet();
      all.set(0, borders.blocks().size());
      borders.split(all);
    }
    return borders.corners(IntStream.range(1, borders.blocks().size()).toArray());
  }

  @Property(seed = "2", tries = 400)
  void exactBordersAreThoseOfTheDenseDefinition(
      @ForAll long seed, @ForAll boolean weighted, @ForAll boolean twoMode) {
    Matrix matrix =
        Matrix.random(
            new Random(seed), 40, weighted ? Model.POISSON : Model.BERNOULLI, twoMode, false);
    List<int[]> expected = matrix.borders(Model.POISSON);
    try (Workers workers = new Workers(2, Monitor.NONE)) {
      Borders borders =
          new ExactBorders(
              matrix.graph(),
              Permutations.identity(matrix.size()),
              Exposure.uniform(matrix.shape()),
              workers);
      assertThat(List.of(allBorders(borders)))
          .containsExactlyElementsOf(expected.subList(1, expected.size() - 1));
    }
  }

  @Property(seed = "4", tries = 200)
  void aSplitAtThresholdsGivesTheLastBorderAboveEach(@ForAll long seed, @ForAll boolean twoMode) {
    Random random = new Random(seed);
    Matrix matrix = Matrix.random(random, 30, Model.BERNOULLI, twoMode, false);
    double[] thresholds = random.doubles(1 + random.nextInt(6)).sorted().map(x -> 1 - x).toArray();
    List<int[]> all = matrix.borders(Model.POISSON);
    try (Workers workers = new Workers(2, Monitor.NONE)) {
      ExactBorders borders =
          new ExactBorders(
              matrix.graph(),
              Permutations.identity(matrix.size()),
              Exposure.uniform(matrix.shape()),
              workers);
      borders.splitAt(thresholds);
      int[][] corners = borders.corners(IntStream.rangeClosed(1, thresholds.length).toArray());
      for (int i = 0, last = 0; i < thresholds.length; i++) {
        for (; last + 1 < all.size(); last++) {
          List<Matrix.Cell> segment =
              matrix.between(Model.POISSON, all.get(last), all.get(last + 1));
          if (Matrix.weight(segment) < thresholds[i] * Matrix.area(segment)) {
            break;
          }
        }
        assertThat(corners[i]).isEqualTo(all.get(last));
      }
    }
  }

  @Property(seed = "3")
  void heuristicSegmentsHoldWhatTheyClaimAndNeverBeatTheExactOnes(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Matrix matrix = Matrix.random(new Random(seed), 25, model, twoMode, false);
    int[] order = Permutations.identity(matrix.size());
    Exposure exposure = Fit.exposure(matrix.graph(), model, order);
    Borders borders =
        HeuristicBorders.find(
            matrix.graph(), order, exposure, 1 + Math.floorMod(seed, 30), seed, Monitor.NONE);
    int[] inner = matrix.shape().emptyCorner();
    double wholeArea = Matrix.area(matrix.between(model, inner, Staircases.full(matrix.size())));
    int[][] corners = allBorders(borders);
    for (int i = 0; i <= corners.length; i++) {
      int[] outer = i < corners.length ? corners[i] : Staircases.full(matrix.size());
      List<Matrix.Cell> cells = matrix.between(model, inner, outer);
      assertThat(borders.blocks().get(i).area() * wholeArea)
          .isCloseTo(Matrix.area(cells) * exposure.total(), withinPercentage(1e-4));
      assertThat(borders.blocks().get(i).weight()).isEqualTo(Matrix.weight(cells));
      inner = outer;
    }
    assertThat(Fit.of(matrix.graph(), model, order, borders, 4, Monitor.NONE).score())
        .isLessThanOrEqualTo(
            Fit.exact(matrix.graph(), model, order, 4, Checks.ALONE).score() + 1e-9);
  }

  @Test
  void theHeuristicConvergesCloseToTheExactScore() {
    Sample sample = Samples.planted(120, new int[] {5, 20}, new double[] {0.7, 0.2, 0.02}, 1);
    Borders borders =
        HeuristicBorders.find(
            sample.graph(),
            sample.trueOrder(),
            Exposure.uniform(sample.graph().shape()),
            2000,
            1,
            Monitor.NONE);
    assertThat(borders.didConverge()).isTrue();
    assertThat(
            Fit.of(sample.graph(), Model.BERNOULLI, sample.trueOrder(), borders, 3, Monitor.NONE)
                .score())
        .isCloseTo(
            Fit.exact(sample.graph(), Model.BERNOULLI, sample.trueOrder(), 3, Checks.ALONE).score(),
            withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"fb107, 610", "fb1912, 419", "paleo, 202"})
  void theFixedOrdersHaveTheKnownNumberOfSegments(String name, int segments) {
    Sample sample = ReferenceData.sample(name);
    int[] order =
        ReferenceData.rows("orders/" + name + ".csv").stream()
            .mapToInt(row -> sample.names().indexOf(row.get(0)))
            .toArray();
    assertThat(
            allBorders(
                        new ExactBorders(
                            sample.graph(),
                            order,
                            Exposure.uniform(sample.graph().shape()),
                            Checks.ALONE))
                    .length
                + 1)
        .isEqualTo(segments);
  }
}
