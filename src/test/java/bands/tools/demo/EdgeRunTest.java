package bands.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.OnNeo4j;
import bands.tools.edges.EdgeFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdgeRunTest extends OnNeo4j {
  @TempDir private Path folder;

  private String run(byte[] file, Long k) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    new EdgeRun(
            DB,
            new PrintStream(printed, true, StandardCharsets.UTF_8),
            EdgeFile.read(file, Map.of()).graph())
        .run(k, Map.of("writeRelationships", false), folder.resolve("out"));
    return printed.toString(StandardCharsets.UTF_8);
  }

  @Test
  void aFileGivesItsBandsItsCommunitiesAndThreeFiles() throws IOException {
    assertThat(run(Files.readAllBytes(Path.of("cypher-examples/lesmis.csv")), 3L))
        .contains(
            "77 nodes and 254 relationships", "poisson", "The largest communities", "Valjean");
    assertThat(Files.readAllLines(folder.resolve("out/nodes.csv")))
        .hasSize(78)
        .startsWith("name,position,community")
        .last()
        .asString()
        .matches("\\w+,76,\\d+");
    assertThat(Files.readAllLines(folder.resolve("out/relationships.csv")))
        .hasSize(255)
        .startsWith("source,target,weight,band")
        .last()
        .asString()
        .matches("\\w+,\\w+,\\d+,[012]");
    assertThat(folder.resolve("out/bands.svg")).content().contains("Band 2", ">Valjean<");
  }

  @Test
  void namesStayTextInASpreadsheetAndOnTheTerminal() throws IOException {
    assertThat(
            run(
                "from,to,weight\n=1+1,+x,2\n+x,-y,-1\n-y,@é,3\n@é,a;=b\u001b[2J,1\n"
                    .getBytes(StandardCharsets.UTF_8),
                null))
        .contains("from the positive weights")
        .doesNotContain("\u001b");
    assertThat(Files.readString(folder.resolve("out/nodes.csv")))
        .startsWith("\uFEFF")
        .contains("\n'=1+1,", "\n'+x,", "\n'-y,", "\n'@é,", "\n\"a;=b");
    assertThat(Files.readString(folder.resolve("out/relationships.csv"))).contains("'+x,'-y,-1,");
  }
}
