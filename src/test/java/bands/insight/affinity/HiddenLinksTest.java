package bands.insight.affinity;

import static org.assertj.core.api.Assertions.assertThat;

import bands.discovery.Options;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.testing.ReferenceData;
import bands.tools.support.HiddenLinks;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How well the affinity finds hidden and added edges in public graphs. */
class HiddenLinksTest {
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

  @Test
  void twoKindsOfNodeGetBetterRecommendationsThanTheMostPopular() {
    List<List<String>> rows = ReferenceData.rows("paleo-sites.csv");
    List<String> sites = rows.stream().map(row -> row.get(0)).distinct().toList();
    List<String> genera = rows.stream().map(row -> row.get(1)).distinct().toList();
    EdgeList edges = new EdgeList();
    rows.forEach(
        row -> edges.add(sites.indexOf(row.get(0)), sites.size() + genera.indexOf(row.get(1)), 1));
    HiddenLinks split =
        new HiddenLinks(
            edges.toGraph(
                Shape.twoMode(sites.size(), genera.size()), Aggregation.MAX, Monitor.NONE),
            1);
    HiddenLinks.Quality own = split.ofAffinity(Options.defaults());
    System.out.println("paleo-sites: " + own + ", the most popular: " + split.ofPopularity());
    assertThat(own.recall()).isGreaterThan(split.ofPopularity().recall());
  }
}
