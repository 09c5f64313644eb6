package bands.explorer;

import bands.neo4j.runtime.Messages;
import bands.testing.ReferenceData;
import bands.testing.Servers;
import bands.testing.Thorough;
import bands.tools.support.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A tour of the explorer in a browser, against the long-term line of Neo4j. The other tests of this
 * package use the latest one.
 */
@Thorough
class TourIT {
  @TempDir private Path home;

  @Test
  void aUserFindsTheirWayFromTheLoginToANode() throws Exception {
    Path downloads = Files.createDirectories(home.resolve("downloads"));
    try (Explorer page = new Explorer(downloads);
        Server server = Servers.start(home.resolve("server"), Server.LONG_TERM)) {
      new TourSteps(page, server).run();
      if (ReferenceData.exists() && Boolean.getBoolean("bands.slow")) {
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
    TourSteps.assertThreeClicksLeadToSuggestions(
        page,
        server,
        Files.readString(ReferenceData.file("movies.cypher")),
        "coalesce(n.name, n.title)");
    String northwind =
        "UNWIND "
            + Messages.literal(ReferenceData.rows("northwind.csv"))
            + " AS row MERGE (c:Customer {companyName: row[0]}) MERGE (p:Product {productName:"
            + " row[1]}) CREATE (c)-[:BOUGHT {quantity: toInteger(row[2])}]->(p)";
    TourSteps.assertThreeClicksLeadToSuggestions(
        page, server, northwind, "coalesce(n.companyName, n.productName)");
  }
}
