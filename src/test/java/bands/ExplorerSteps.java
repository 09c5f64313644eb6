package bands;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Explorer;
import bands.tools.support.Samples;
import bands.tools.support.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput;

/** What a user does with the explorer, against a real server that asks for a password. */
final class ExplorerSteps {
  private static final String LABEL = "Odd `label` \\u0060";
  private static final String NAME = "<img src=x onerror=document.title='hit'>";

  private ExplorerSteps() {}

  static void run(Explorer page, Server server, Path downloads) throws IOException {
    Samples.planted(400, new int[] {4, 12}, new double[] {0.9, 0.2, 0}, 1)
        .load(server, "Seen", "SEEN");
    server.run(
        "MATCH (n:Seen) SET n:$($label), n.name = CASE n.name WHEN '200' THEN $name ELSE 'n' +"
            + " n.name END REMOVE n:Seen",
        Map.of("label", LABEL, "name", NAME));
    connect(page, server);
    discover(page);
    zoom(page);
    search(page, server);
    save(page, downloads);
    assertThat(page.texts("img")).isEmpty();
    assertThat(page.browser().getTitle()).isEqualTo("bands explorer");
    assertThat(
            page.browser()
                .executeScript(
                    "return localStorage.length + sessionStorage.length + document.cookie +"
                        + " ''"))
        .isEqualTo("0");
    assertThat(page.browser().getCurrentUrl()).doesNotContain(server.password());
  }

  private static void connect(Explorer page, Server server) throws IOException {
    page.connect("bolt://127.0.0.1:7687", "secret");
    page.awaitMessage("Give the server's HTTP address");
    // A port of the test's own, on which nothing listens.
    try (Socket unused = new Socket()) {
      unused.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      page.connect("127.0.0.1:" + unused.getLocalPort(), "secret");
      page.awaitMessage("Check that the server is running");
    }
    page.open("#address=" + server.httpAddress());
    page.awaitMessage("refused the user or the password");
    page.type("database", "nowhere");
    page.connect(server.httpAddress() + "/browser/", server.password());
    page.awaitMessage("no database of that name");
    page.type("database", "neo4j");
    page.connect(server.httpAddress(), "wrong");
    page.awaitMessage("refused the user or the password");
    page.connect(server.httpAddress(), server.password());
  }

  private static void discover(Explorer page) {
    page.choose("label", LABEL);
    page.awaitMessage("No node with the label " + LABEL + " holds a result");
    page.type("k", "3");
    page.click("discover");
    page.awaitMessage("Stored 3 bands");
    assertThat(page.texts("#result option")).containsExactly("band (400 nodes)");
    assertThat(page.texts("#matrix polygon")).hasSize(3);
    assertThat(page.texts("#matrix .border")).hasSize(4);
    assertThat(page.texts("#matrix .community")).hasSizeGreaterThan(3);
    assertThat(page.texts("#matrix .captions text")).isEmpty();
  }

  private static void zoom(Explorer page) {
    WebElement surface = page.element("#matrix .surface");
    new Actions(page.browser())
        .scrollFromOrigin(WheelInput.ScrollOrigin.fromElement(surface), 0, -1_500)
        .perform();
    page.await("#matrix .captions text", captions -> captions.size() > 20);
    int from = Integer.parseInt(page.element("#from").getDomProperty("value"));
    new Actions(page.browser()).dragAndDropBy(surface, 200, 200).perform();
    assertThat(Integer.parseInt(page.element("#from").getDomProperty("value")))
        .isLessThan(from - 5);
    page.type("from", "20");
    page.type("to", "28");
    page.click("show");
    List<String> captions = page.await("#matrix .captions text", shown -> shown.size() == 18);
    new Actions(page.browser())
        .moveToElement(surface, surface.getSize().getWidth() / 9, 0)
        .perform();
    assertThat(page.texts("#hover").get(0))
        .matches(captions.get(4) + " and " + captions.get(5) + ": band [01], (not )?joined");
  }

  private static void search(Explorer page, Server server) {
    page.type("search", "nobody");
    page.click("find");
    page.awaitMessage("Check the spelling");
    page.type("search", "<IMG");
    page.click("find");
    Map<String, Object> expected =
        server.row(
            "MATCH (n {name: $name}) RETURN COLLECT { CALL bands.rings(n, $label) YIELD member,"
                + " connected WHERE connected RETURN member.name } AS joined, COLLECT { CALL"
                + " bands.rings(n, $label) YIELD member, connected WHERE NOT connected RETURN"
                + " member.name } AS unjoined, COLLECT { CALL bands.suggest($label, '*',"
                + " {sourceNodes: n, topK: 8}) YIELD candidate RETURN candidate.name } AS"
                + " suggestions",
            Map.of("name", NAME, "label", LABEL));
    page.await("#suggestions button", names -> names.equals(expected.get("suggestions")));
    for (String kind : List.of("joined", "unjoined")) {
      assertThat(page.texts("#rings ." + kind + " title").toArray())
          .isNotEmpty()
          .containsExactlyInAnyOrder(((List<?>) expected.get(kind)).toArray());
    }
    page.await(
        "#matrix .captions text",
        captions -> captions.stream().anyMatch(caption -> caption.startsWith("<img src=x")));
    page.element("#suggestions button").click();
    page.await("#rings title", names -> names.contains(NAME));
  }

  private static void save(Explorer page, Path downloads) throws IOException {
    Path file = downloads.resolve("bands-matrix.svg");
    Files.deleteIfExists(file);
    page.click("saveMatrix");
    page.await("#message", any -> file.toFile().length() > 0);
    assertThat(file)
        .content()
        .startsWith("<svg xmlns=\"http://www.w3.org/2000/svg\"")
        .contains("&lt;img src=x", "band 0")
        .doesNotContain("<img");
  }
}
