package bands;

import bands.neo4j.runtime.Messages;
import bands.testing.Explorer;
import bands.testing.ReferenceData;
import bands.testing.Servers;
import bands.testing.Thorough;
import bands.tools.support.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The explorer in a browser, against both lines of Neo4j. */
@Thorough
class ExplorerIT {
  @TempDir private Path home;

  @ParameterizedTest
  @ValueSource(strings = {Server.LONG_TERM, Server.LATEST})
  void aUserFindsTheirWayFromTheLoginToANode(String version) throws Exception {
    Path downloads = Files.createDirectories(home.resolve("downloads"));
    try (Explorer page = new Explorer(downloads);
        Server server = Servers.start(home.resolve("server"), version)) {
      new ExplorerSteps(page, server, downloads).run();
      if (ReferenceData.exists()) {
        openTheSamples(page, server);
      }
      server.kill();
      Files.delete(home.resolve("server/plugins/bands.jar"));
      server.restart();
      page.open("");
      page.connect(server.httpAddress(), server.password());
      page.awaitMessage("Copy bands.jar into its plugins folder");
    }
  }

  private static void openTheSamples(Explorer page, Server server) throws IOException {
    ExplorerSteps.assertThreeClicksLeadToSuggestions(
        page,
        server,
        Files.readString(ReferenceData.file("movies.cypher")),
        "coalesce(n.name, n.title)");
    String northwind =
        "UNWIND "
            + Messages.literal(ReferenceData.rows("northwind.csv"))
            + " AS row MERGE (c:Customer {companyName: row[0]}) MERGE (p:Product {productName:"
            + " row[1]}) CREATE (c)-[:BOUGHT {quantity: toInteger(row[2])}]->(p)";
    ExplorerSteps.assertThreeClicksLeadToSuggestions(
        page, server, northwind, "coalesce(n.companyName, n.productName)");
  }
}
