package bands.tools.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.testing.ReferenceData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public files as their authors give them, with the counts that igraph, NetworkX or they state. */
class PublishedFilesTest {
  @ParameterizedTest
  @CsvSource({
    "dolphins.net, 62, 0, 159, false",
    "TinaList.net, 11, 0, 32, false",
    "divorce.net, 50, 9, 225, false",
    "adjnoun.gml, 112, 0, 425, false",
    "got-network.graphml, 107, 0, 352, true",
    "staticTest.gexf, 306, 0, 2345, true",
    "out.moreno_crime_crime, 829, 551, 1476, false",
    "hospital.dat.gz, 75, 0, 32424, true",
    "string_interactions.tsv, 290, 0, 1728, true",
    "zuni.csv, 420, 18, 2044, true",
    "merzbach.csv, 8, 36, 188, true",
    "M_PL_006.csv, 17, 61, 146, true"
  })
  void eachIsReadWithNoOption(String name, int firsts, int seconds, int edges, boolean weighted)
      throws IOException {
    EdgeFile file = read(name);
    assertThat(file.graph().names()).hasSize(firsts + seconds);
    assertThat(file.kinds() == null ? 0 : file.kinds().ofSecond().cardinality()).isEqualTo(seconds);
    assertThat(file.graph().edges().size()).isEqualTo(edges);
    assertThat(file.graph().weighted()).isEqualTo(weighted);
  }

  private static EdgeFile read(String name) throws IOException {
    return EdgeFile.read(ReferenceData.file("files/" + name), Map.of());
  }

  @Test
  void contactsAreCountedAndScoresAreWeights() throws IOException {
    assertThat(read("hospital.dat.gz").graph().graph().edgeCount()).isEqualTo(1139);
    assertThat(Texts.graph(read("string_interactions.tsv"))).startsWith("Antp-Dfd 0.999, ");
  }

  @Test
  void metisIsNamed() {
    Path file = ReferenceData.file("files/karate.graph");
    assertThatThrownBy(() -> EdgeFile.read(file, Map.of()))
        .hasMessageContainingAll("METIS", "edge list");
  }
}
