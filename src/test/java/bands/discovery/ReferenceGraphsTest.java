package bands.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import bands.testing.Checks;
import bands.testing.ReferenceData;
import bands.tools.support.Sample;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known scores on the paper's graphs and on larger public ones. */
class ReferenceGraphsTest {
  private static final Options FIEDLER =
      Options.defaults().withOrder(Options.Order.FIEDLER).withRefinement(Options.Refinement.NONE);

  private static Result discover(Sample sample, Options options) {
    return Discovery.discover(sample.graph(), sample.weighted() ? 3 : 4, options, Monitor.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "fb107, BERNOULLI, -68749.193861, -63302.455314, -61740.726609, -59686.151796",
    "fb1912, BERNOULLI, -49516.326933, -45206.437678, -43210.975401, -41540.101213",
    "paleo, POISSON, 6955.417558, 8644.914827, 9364.757943, 10102.090858",
    "paleo, GAUSSIAN, -72380.924828, -63687.395509, -59363.470401, -54395.523689"
  })
  void fixedOrdersHaveTheirOptimalScores(
      String name, Model model, double two, double three, double four, double eight) {
    Sample sample = ReferenceData.sample(name);
    int[] order =
        ReferenceData.rows("orders/" + name + ".csv").stream()
            .mapToInt(row -> sample.names().indexOf(row.get(0)))
            .toArray();
    Options options = Options.defaults().withModel(model).withGivenOrder(order);
    assertThat(
            IntStream.of(2, 3, 4, 8)
                .mapToDouble(
                    k -> Discovery.discover(sample.graph(), k, options, Monitor.NONE).score())
                .toArray())
        .containsExactly(new double[] {two, three, four, eight}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"paleo, 8645, 8860", "fb107, -61723, -60750", "fb1912, -43212, -43100"})
  void thePapersMethodReachesThePapersScores(String name, double unrefined, double withSwaps) {
    Result result =
        discover(ReferenceData.sample(name), FIEDLER.withRefinement(Options.Refinement.SWAP));
    assertThat(result.initialScore()).isCloseTo(unrefined, withinPercentage(0.05));
    assertThat(result.score()).isGreaterThan(withSwaps);
  }

  @ParameterizedTest
  @CsvSource({
    "paleo, 9900",
    "fb107, -45000",
    "fb1912, -32200",
    "facebook_combined, -153500",
    "ca-GrQc, -26400",
    "ca-CondMat, -347000",
    "4elt, -106000",
    "email-Enron, -945700",
    "ego-twitter, -5249000"
  })
  void theDefaultsFarExceedThem(String name, double least) {
    assertThat(discover(ReferenceData.sample(name), Options.defaults()).score())
        .isGreaterThan(least);
  }

  @Test
  void bandsPredictHiddenEdges() {
    double fiedler = areaUnderCurve(4, FIEDLER);
    double four = areaUnderCurve(4, Options.defaults());
    double five = areaUnderCurve(5, Options.defaults());
    System.out.printf(
        Locale.ROOT,
        "fb107, a tenth hidden, AUC: Fiedler %.4f, default %.4f, with k = 5 %.4f%n",
        fiedler,
        four,
        five);
    assertThat(four).isGreaterThan(fiedler + 0.02);
    assertThat(five).isGreaterThan(0.945);
  }

  /** The chance that a hidden edge lies in a lower band than a non-edge, with ties as half. */
  private static double areaUnderCurve(int k, Options options) {
    Sample sample = ReferenceData.sample("fb107");
    EdgeList all = sample.edges();
    int[] shuffled = IntArrays.shuffle(Permutations.identity(all.size()), new Random(1));
    int hiddenCount = shuffled.length / 10;
    Graph visible =
        Checks.graph(
            sample.names().size(),
            edges ->
                Arrays.stream(shuffled)
                    .skip(hiddenCount)
                    .forEach(e -> edges.add(all.source(e), all.target(e), 1)));
    Result result = Discovery.discover(visible, k, options, Monitor.NONE);
    double[] hidden = new double[k];
    Arrays.stream(shuffled)
        .limit(hiddenCount)
        .forEach(e -> hidden[result.banding().band(all.source(e), all.target(e))]++);
    double wins = 0;
    double nonEdgesBeyond = 0;
    for (int band = k - 1; band >= 0; band--) {
      double nonEdges =
          result.bands().get(band).pairs() - result.bands().get(band).edges() - hidden[band];
      wins += hidden[band] * (nonEdgesBeyond + nonEdges / 2);
      nonEdgesBeyond += nonEdges;
    }
    return wins / hiddenCount / nonEdgesBeyond;
  }

  @ParameterizedTest
  @CsvSource({"paleo, 0.85", "munsingen, 0.85", "timeline-noisy, 0.7"})
  void ordersFollowKnownTime(String name, double least) {
    Sample sample = ReferenceData.sample(name);
    double[] time = ReferenceData.times(sample);
    double fiedler = Checks.rankCorrelation(discover(sample, FIEDLER), time);
    double standard = Checks.rankCorrelation(discover(sample, Options.defaults()), time);
    System.out.printf(
        Locale.ROOT,
        "%s, rank correlation with time: Fiedler %.3f, default %.3f%n",
        name,
        fiedler,
        standard);
    assertThat(Math.min(fiedler, standard)).isGreaterThan(least);
  }
}
