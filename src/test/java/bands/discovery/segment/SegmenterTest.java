package bands.discovery.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bands.graph.Permutations;
import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SegmenterTest {
  @Property(seed = "4", tries = 300)
  void askingForFewBordersGivesTheOptimumOverAll(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Random random = new Random(seed);
    Matrix matrix = Matrix.random(random, 36, model, twoMode, false);
    int k = 1 + random.nextInt(8);
    List<int[]> borders = matrix.borders(model);
    double[] best = new double[borders.size()];
    Arrays.fill(best, 1, best.length, Double.NEGATIVE_INFINITY);
    for (int band = 0; band < k; band++) {
      for (int end = best.length - 1; end > 0; end--) {
        for (int start = 0; start < end; start++) {
          best[end] =
              Math.max(
                  best[end],
                  best[start]
                      + Matrix.score(
                          model, matrix.between(model, borders.get(start), borders.get(end))));
        }
      }
    }
    Fit fit =
        Fit.exact(matrix.graph(), model, Permutations.identity(matrix.size()), k, Checks.ALONE);
    assertThat(fit.score()).isCloseTo(best[best.length - 1], within(1e-8));
    assertThat(fit.bandCount()).isEqualTo(Math.min(k, borders.size() - 1));
  }
}
