package bands.affinity;

import static org.assertj.core.api.Assertions.assertThat;

import bands.discovery.Options;
import bands.neighbourhood.Direction;
import bands.testing.ReferenceData;
import bands.testing.Slow;
import bands.testing.Thorough;
import bands.tools.support.HiddenArcs;
import bands.tools.support.HiddenLinks;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How well the affinity finds hidden and added edges in public graphs. */
class HiddenLinksTest {
  private static final List<String> DIRECTED =
      List.of("directed/eu-core", "directed/polblogs", "directed/cora", "directed/wiki-vote");

  private static HiddenLinks.Quality mean(
      List<String> names, int splits, Function<HiddenLinks, HiddenLinks.Quality> measure) {
    return HiddenLinks.Quality.mean(
        names.stream()
            .map(name -> ReferenceData.sample(name).graph())
            .flatMap(
                graph ->
                    IntStream.rangeClosed(1, splits)
                        .mapToObj(seed -> measure.apply(new HiddenLinks(graph, seed))))
            .toList());
  }

  private static void assertBeside(
      List<String> names, int splits, double moreAuc, double timesRecall) {
    HiddenLinks.Quality own = mean(names, splits, split -> split.ofAffinity(Options.defaults()));
    HiddenLinks.Quality peer = mean(names, splits, HiddenLinks::ofResourceAllocation);
    System.out.println(names + ": " + own + ", resource allocation: " + peer);
    assertThat(own.auc()).isGreaterThan(peer.auc() + moreAuc);
    assertThat(own.recall()).isGreaterThan(peer.recall() * timesRecall);
  }

  @Test
  void itBeatsResourceAllocation() {
    assertBeside(List.of("links/USAir", "links/PB", "links/Yeast", "links/Power"), 3, 0.05, 1.13);
  }

  @ParameterizedTest
  @CsvSource({"fb107, 0.975", "ca-GrQc, 0.96"})
  void itKeepsUpWhereCommonNeighboursAreBestAndFindsRandomTies(String name, double leastAuc) {
    assertBeside(List.of(name), 1, -0.01, 0.96);
    assertThat(
            HiddenLinks.ofAddedEdges(ReferenceData.sample(name).graph(), Options.defaults(), 1)[0])
        .isGreaterThan(leastAuc);
  }

  private static double[] means(
      String name, boolean twoKinds, int splits, Function<HiddenArcs, double[]> measure) {
    Sample sample = ReferenceData.sample(name);
    double[] means = HiddenArcs.means(sample, twoKinds, splits, measure);
    System.out.println(name + ": " + Arrays.toString(means));
    return means;
  }

  @Slow
  @Test
  void directionFindsMoreHiddenArcsThanAnySimpleRule() {
    double sum = 0;
    for (String name : DIRECTED) {
      double[] recalls = means(name, false, 3, HiddenArcs::besideRules);
      assertThat(recalls[0])
          .as(name)
          .isGreaterThan(0.95 * Arrays.stream(recalls).skip(1).max().orElseThrow());
      sum += recalls[0];
    }
    assertThat(sum / DIRECTED.size()).isGreaterThan(0.38);
  }

  @Test
  @Slow
  void directionTellsAddedArcsFromRealOnesBetter() {
    assertThat(
            DIRECTED.stream()
                .map(
                    name ->
                        means(
                            name,
                            false,
                            1,
                            split -> split.ofAddedArcs(Direction.OUTGOING, Direction.BOTH)))
                .mapToDouble(aucs -> aucs[0] - aucs[1])
                .sum())
        .isPositive();
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED_LABEL", "CORNERS"})
  @Thorough
  void onADenseTableTheManyWeakVotesDoNotDrownTheStrongOnes(HiddenArcs.Setup setup) {
    HiddenArcs split = new HiddenArcs(Samples.tastes(800, 1_000, 25, 1), true, 1);
    double own = split.ofSuggestions(setup, Direction.BOTH)[0];
    double mostAlike = split.ofMostAlike();
    System.out.println("A dense table, " + setup + ": " + own + ", 100 most alike: " + mostAlike);
    assertThat(own).isGreaterThan(0.97 * mostAlike);
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED_LABEL", "TWO_LABELS", "CORNERS"})
  @Slow
  void twoKindsOfNodeGetGoodRecommendationsAfterEitherProcedure(HiddenArcs.Setup setup) {
    assertThat(means("lastfm", true, 1, split -> split.ofSuggestions(setup, Direction.BOTH))[0])
        .isGreaterThan(0.185);
    // One split of so small a graph moves recall by 0.03, so the bar is EASE on the same splits.
    double[] recalls =
        means(
            "paleo-sites",
            true,
            3,
            split ->
                new double[] {split.ofSuggestions(setup, Direction.BOTH)[0], split.ofEase(40)});
    assertThat(recalls[0]).isGreaterThan(recalls[1]);
  }
}
