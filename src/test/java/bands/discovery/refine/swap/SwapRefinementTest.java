package bands.discovery.refine.swap;

import static org.assertj.core.api.Assertions.assertThat;

import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.discovery.segment.Fit;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import bands.tools.support.Sample;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SwapRefinementTest {
  @Property(seed = "8", tries = 400)
  void aSwapRoundNeverLowersTheScore(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Matrix matrix = Matrix.random(new Random(seed), 30, model, twoMode, false);
    Fit before =
        Fit.exact(matrix.graph(), model, Permutations.identity(matrix.size()), 3, Checks.ALONE);
    int[] swapped = SwapRefinement.swap(matrix.graph(), before, Monitor.NONE);
    double after = Fit.exact(matrix.graph(), model, swapped, 3, Checks.ALONE).score();
    assertThat(after).isGreaterThanOrEqualTo(before.score() - 1e-9);
  }

  @Test
  void swapsImproveTheFiedlerOrder() {
    Graph graph = Sample.read(Path.of("cypher-examples", "lesmis.csv"), 1).graph();
    Result result =
        Discovery.discover(
            graph,
            3,
            Options.defaults()
                .withOrder(Options.Order.FIEDLER)
                .withRefinement(Options.Refinement.SWAP),
            Monitor.NONE);
    assertThat(result.score()).isGreaterThan(result.initialScore() + 1);
  }
}
