package bands.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Servers;
import bands.tools.support.Samples;
import bands.tools.support.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.neo4j.driver.Session;
import org.openqa.selenium.Keys;

/**
 * Tests of the page through a {@link Proxy}, against a real server that asks for a password. They
 * share the server and the browser, which are slow to start. Each gets a fresh graph: 400 people
 * who know their neighbours in a line, and 40 products that they buy. All are also (:Entity), and
 * have list properties.
 */
abstract class OnExplorer {
  protected static Server server;
  protected static Explorer page;
  protected Proxy proxy;

  private static void startOnce() throws IOException, InterruptedException {
    if (server == null) {
      Path home = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "explorer");
      page = new Explorer(home);
      Runtime.getRuntime().addShutdownHook(new Thread(page::close));
      String version = Servers.canRunLatest() ? Server.LATEST : Server.LONG_TERM;
      server = Servers.start(home.resolve("server"), version);
    }
  }

  @BeforeEach
  void loadTheGraph() throws IOException, InterruptedException {
    startOnce();
    proxy = new Proxy(server.httpAddress());
    page.resize(1366, 768);
    server.run("MATCH (n) DETACH DELETE n");
    Samples.planted(400, new int[] {3, 9}, new double[] {0.9, 0.2, 0}, 1)
        .load(server, "Entity", "KNOWS");
    server.run(
        "MATCH (n:Entity) SET n:Person, n.i = toInteger(n.name), n.tags = ['a', 'b'], n.embedding ="
            + " [0.5, 1.5] SET n.name = 'p' + n.i");
    server.run(
        "UNWIND range(0, 39) AS j CREATE (p:Entity:Product {name: 'Product ' + j, sizes: [1, 2]})"
            + " WITH * MATCH (n:Person WHERE abs(n.i - 10 * j) < 9) CREATE (n)-[:BOUGHT {quantity:"
            + " 1 + n.i % 3}]->(p)");
  }

  @AfterEach
  void leaveThePage() {
    if (proxy != null) {
      page.browser().get("about:blank");
      proxy.close();
    }
  }

  /** The link to a place on the test's server. */
  String linkTo(String place) {
    return "#address=" + proxy.address() + "&" + place;
  }

  /** Loads the page anew, and logs in. */
  static void openLink(String link) {
    page.open(link);
    logIn();
  }

  static void logIn() {
    page.awaitMessage("Give your");
    page.press(server.password(), Keys.ENTER);
  }

  void openTheList() {
    openLink(linkTo("list=1"));
    page.awaitText("#patterns strong", "Everything");
  }

  static void discoverPeople() {
    server.run("CALL bands.discover('Person', 'KNOWS', 4)");
  }

  /** Stores a result on the people, and opens it. */
  void openPeople() {
    discoverPeople();
    openLink(linkTo("result=band&label=Person"));
    page.awaitText("#tree a", "p");
  }

  /** Opens a node through the search, and waits for its name but not for its other panels. */
  static void openNode(String name) {
    page.type("search", name);
    page.press(Keys.ENTER);
    page.awaitText("#nodeName", name + " ");
  }

  static void pressDiscover(String pattern) {
    page.click("[aria-label='Discover " + pattern + "']", "Discover");
  }

  /** Each stored result as its name, types and state. */
  static List<?> storedResults() {
    return (List<?>)
        server.value(
            "CALL bands.list() YIELD writeProperty, relationships, state WITH writeProperty + ' ' +"
                + " relationships[0] + ' ' + state AS text ORDER BY text RETURN collect(text)");
  }

  static long positionOf(String name) {
    return (long) server.number("MATCH (n {name: '" + name + "'}) RETURN n.bandPosition");
  }

  /** The first and the last row that the matrix shows. */
  static List<Long> rows() {
    return List.of(Long.valueOf(page.value("from")), Long.valueOf(page.value("to")));
  }

  static void assertZoomedTo(String name) {
    page.awaitText("#matrix .captions text[font-weight]", name);
    assertThat(positionOf(name)).isBetween(rows().get(0), rows().get(1));
  }

  /** Keeps any write from finishing, by a lock on one person, until it is closed. */
  static Session blockWrites() {
    Session session = server.driver().session();
    session.beginTransaction().run("MATCH (n:Person {i: 200}) SET n.lock = 1").consume();
    return session;
  }

  static void assertAccessible() throws IOException {
    assertThat(page.seriousViolations()).isEmpty();
  }
}
