package bands.around;

import static org.assertj.core.api.Assertions.assertThat;

import bands.graph.Graph;
import bands.testing.ReferenceData;
import bands.tools.support.KnownGroups;
import bands.tools.support.RingsInMemory;
import bands.tools.support.Sample;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntLists;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How well the rings find known groups, on graphs that are not part of the project. */
class ReferenceRingsTest {
  private static final List<String> GRAPHS =
      List.of(
          "labelled/karate",
          "labelled/football",
          "labelled/polbooks",
          "labelled/polblogs",
          "labelled/eu-core",
          "labelled/school",
          "labelled/air-routes",
          "labelled/papers",
          "labelled/lfr",
          "circles/fb107",
          "circles/fb348",
          "circles/fb1912");

  private static KnownGroups groups(String name, Sample sample) {
    return KnownGroups.beside(ReferenceData.file(name + ".csv"), sample).orElseThrow();
  }

  private static double[] quality(String name) {
    Sample sample = ReferenceData.sample(name);
    return new RingsInMemory(sample.graph()).quality(groups(name, sample));
  }

  @Test
  void theClosestAndTheRingsAreMostlyOfTheSourcesGroup() {
    double[] means = KnownGroups.means(GRAPHS.stream().map(ReferenceRingsTest::quality).toList());
    assertThat(means[0]).as("top 20").isGreaterThanOrEqualTo(0.82);
    assertThat(means[1]).as("hubs").isGreaterThanOrEqualTo(0.86);
    assertThat(means[2]).as("three sources").isGreaterThanOrEqualTo(0.84);
    assertThat(means[3]).as("rings").isGreaterThanOrEqualTo(0.70);
  }

  @Test
  void ringZeroOfTwoKnownAccountsIsTheRestOfTheirFraudRing() {
    Sample sample = ReferenceData.sample("circles/fraud");
    RingsInMemory graph = new RingsInMemory(sample.graph());
    Random random = new Random(1);
    DoubleSummaryStatistics f1 = new DoubleSummaryStatistics();
    for (IntSet ring : groups("circles/fraud", sample).groups()) {
      for (int draw = 0; draw < 5; draw++) {
        IntList accounts = IntLists.shuffle(new IntArrayList(ring), random);
        IntSet found = new IntOpenHashSet(graph.rings(accounts.subList(0, 2)).get(0));
        found.removeIf(node -> !sample.names().get(node).startsWith("a"));
        f1.accept(KnownGroups.f1(found, new IntOpenHashSet(accounts.subList(2, ring.size()))));
      }
    }
    System.out.println("F1 of ring 0 against the rest of a fraud ring: " + f1.getAverage());
    assertThat(f1.getAverage()).isGreaterThanOrEqualTo(0.85);
  }

  @ParameterizedTest
  @CsvSource({"labelled/air-routes, LHR", "labelled/air-routes, HEL", "facebook_combined, 107"})
  void aHubHasAnInnerCircleOfItsNeighboursAndLosesNoneOfThem(String name, String hub) {
    Sample sample = ReferenceData.sample(name);
    Graph graph = sample.graph();
    int source = sample.names().indexOf(hub);
    List<Member> members = new RingsInMemory(graph).around(IntList.of(source), OptionalInt.empty());
    assertThat(members).filteredOn(Member::connected).hasSize(graph.degree(source));
    assertThat(members).filteredOn(member -> member.ring() == 0).hasSizeBetween(5, 120);
    assertThat(members.subList(0, 20)).filteredOn(Member::connected).hasSizeGreaterThan(15);
  }
}
