package bands;

import bands.testing.Explorer;
import bands.testing.Servers;
import bands.tools.support.Server;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The explorer in a browser, against both lines of Neo4j. */
class ExplorerIT {
  @TempDir private Path home;

  @ParameterizedTest
  @ValueSource(strings = {Server.LONG_TERM, Server.LATEST})
  void aUserConnectsDiscoversZoomsSearchesAndSaves(String version) throws Exception {
    Path downloads = Files.createDirectories(home.resolve("downloads"));
    try (Explorer page = new Explorer(downloads);
        Server server = Servers.start(home.resolve("server"), version)) {
      ExplorerSteps.run(page, server, downloads);
      server.kill();
      Files.delete(home.resolve("server/plugins/bands.jar"));
      server.restart();
      page.click("connect");
      page.awaitMessage("Copy bands.jar into its plugins folder");
    }
  }
}
