package bands.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import bands.tools.support.Samples;
import bands.tools.support.Server;
import bands.tools.support.Statement;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.neo4j.driver.Session;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput;

/** What a user does with the explorer, against a real server that asks for a password. */
final class TourSteps {
  private static final String LABEL = "Odd `label` \\u0060";
  private static final String NAME = "=<img src=x onerror=document.title='hit'>\",&#";

  private final Explorer page;
  private final Server server;

  TourSteps(Explorer page, Server server) {
    this.page = page;
    this.server = server;
  }

  void run() throws IOException {
    load();
    connect();
    start();
    names();
    node();
    communities();
    zoom();
    navigate();
    layOut();
    assertThat(page.texts("img")).isEmpty();
    assertThat(page.browser().getTitle()).isEqualTo("bands explorer");
    assertThat(
            page.browser()
                .executeScript(
                    "return localStorage.length + sessionStorage.length + document.cookie + ''"))
        .isEqualTo("0");
    assertThat(page.browser().getCurrentUrl()).doesNotContain(server.password());
    updateAndRemove();
    oldLinkToAnOldResult();
  }

  /** People who know each other and buy products. Two have one name, and one has none. */
  private void load() {
    Samples.planted(400, new int[] {4, 12}, new double[] {0.9, 0.2, 0}, 1)
        .load(server, "Seen", "SEEN");
    server.run(
        "MATCH (n:Seen) SET n:$($label), n.i = toInteger(n.name), n.name = CASE n.name WHEN '200'"
            + " THEN $name WHEN '201' THEN 'Zoë Øre' WHEN '202' THEN 'Zoë Øre' WHEN '203' THEN null"
            + " ELSE 'n' + n.name END REMOVE n:Seen",
        Map.of("label", LABEL, "name", NAME));
    server.run(
        "MATCH (a)-[r:SEEN]->(b) SET r.calls = 1 + (a.i + b.i) % 3, r.since = 1999, r.how = 'x'");
    server.run("MATCH (a {i: 200}), (b {i: 20}) CREATE (a)-[:SEEN {calls: 1}]->(b)");
    server.run(
        "UNWIND range(0, 39) AS j CREATE (p:Product {sku: 1000 + j, productName: 'Product ' + j})"
            + " WITH * MATCH (n WHERE abs(n.i - 10 * j) < 9) CREATE (n)-[:BOUGHT {quantity:"
            + " 2}]->(p)");
  }

  private void assertAccessible() throws IOException {
    assertThat(page.seriousViolations()).isEmpty();
  }

  private void connect() throws IOException {
    page.connect("bolt://127.0.0.1:7687", "secret");
    page.awaitMessage("Give the server's HTTP address");
    // A port of the test's own, on which nothing listens.
    try (Socket unused = new Socket()) {
      unused.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      page.connect("127.0.0.1:" + unused.getLocalPort(), "secret");
      page.awaitMessage("Check that the server is running");
    }
    page.open("#address=" + server.httpAddress());
    page.awaitMessage("Give your \"Password\"");
    assertAccessible();
    page.type("database", "nowhere");
    page.connect(server.httpAddress() + "/browser/", server.password());
    page.awaitMessage("no database of that name");
    page.type("database", "neo4j");
    page.connect(server.httpAddress(), "wrong");
    page.awaitMessage("refused the user or the password");
    page.connect(server.httpAddress(), server.password());
  }

  private void start() throws IOException {
    assertThat(page.await("#patterns strong", titles -> titles.size() == 3))
        .containsExactly(LABEL + " – SEEN → " + LABEL, LABEL + " – BOUGHT → Product", "Everything");
    assertThat(page.texts("#patterns .detail").get(1)).isEqualTo(" 672 relationships");
    assertThat(page.texts("#patterns li:first-child option"))
        .containsExactly("none", "calls", "since");
    assertThat(page.element("#login").isDisplayed()).isFalse();
    assertAccessible();
    try (Session session = server.driver().session();
        org.neo4j.driver.Transaction blocker = session.beginTransaction()) {
      blocker.run("MATCH (n {i: 7}) SET n.lock = 1").consume();
      page.click("#patterns li:first-child button", "Discover");
      page.awaitText("#phase", "writing");
      page.click("cancel");
      page.awaitMessage("Cancelled");
    }
    assertThat(server.run("CALL bands.list()")).isEmpty();
    page.click("#patterns li:nth-child(2) button", "Discover");
    page.awaitMessage("Stored 4 bands as band.");
    page.click("home");
    page.click("#patterns li:first-child button", "Discover");
    page.awaitMessage("Stored 4 bands as band2.");
    assertThat(
            server.value(
                "CALL bands.list() YIELD configuration AS c, state RETURN"
                    + " collect([c.relationshipWeightProperty, c.model, state])"))
        .hasToString("[[quantity, degreeCorrected, whole], [calls, degreeCorrected, whole]]");
    page.click("home");
    page.click("#results a", "BOUGHT");
    page.awaitText("#matrix text", "by weight");
    assertThat(page.value("to")).isEqualTo("439");
  }

  private void names() {
    page.type("search", "duct 17");
    page.awaitText("#matches li", "Product 17 Product, sku 1017");
    page.click("settingsLink");
    page.click("#captions label:last-child option", "sku");
    page.await("#matrix", any -> page.place().contains("sku"));
    page.click("#tabs a", "Communities");
    page.await("#tree a", names -> names.stream().anyMatch(name -> name.matches("10\\d\\d.*")));
    page.click("home");
    page.click("#results a", "SEEN");
    page.await("#tree a", names -> !names.isEmpty() && names.get(0).contains("n"));
    page.type("search", "nobody");
    page.awaitText("#matches", "Check the spelling");
    page.type("search", "ZOE ore");
    assertThat(page.await("#matches a", names -> names.size() == 2))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("Zoë Øre #\\d+"));
  }

  private void node() throws IOException {
    page.type("search", "<IMG");
    page.press(Keys.ENTER);
    String expected =
        "MATCH (n {i: 200}) CALL bands.%s AND other.name <> 'Zoë Øre' RETURN collect(other.name)";
    for (String direction : List.of("BOTH", "OUTGOING")) {
      page.awaitText("#suggestions", "via");
      page.click("#direction option", direction.equals("BOTH") ? "either" : "from it");
      Object names =
          server.value(
              expected.formatted(
                  "suggest('*', {writeProperty: 'band2', sourceNodes: n, topK: 8, direction: '"
                      + direction
                      + "'}) YIELD candidate AS other WHERE true"));
      page.await("#suggestions li > a", shown -> plain(shown).equals(names));
    }
    assertThat(page.texts("#nodeName").get(0)).isEqualTo(NAME + " " + LABEL);
    assertThat(page.texts("#properties dt")).containsExactly("i", "name");
    page.click("#ringChoice a", "Stored bands");
    page.awaitText("#nodeRings h4", "Band 0");
    assertThat(plain(page.texts("#nodeRings .joined title")).toArray())
        .containsExactlyInAnyOrder(
            ((List<?>)
                    server.value(
                        expected.formatted(
                            "rings(n, {writeProperty: 'band2'}) YIELD member AS other, connected"
                                + " WHERE connected")))
                .toArray());
    assertThat(page.texts("#ties li"))
        .hasSize((int) server.number("MATCH (n {i: 200}) RETURN COUNT { (n)--() }"))
        .contains("+n20 → SEEN, weight 1, band 3", "+1020 → BOUGHT, no band");
    page.await("#ownCommunities a", names -> names.size() > 1);
    page.awaitText("#matrix .captions text", "=<img src=x");
    page.awaitText("#matrix .captions text", LABEL.substring(0, 9));
    assertAccessible();
    assertThat(page.saved("#range", "bands-matrix.svg"))
        .startsWith("<svg xmlns=\"http://www.w3.org/2000/svg\"")
        .contains("&lt;img src=x", "band 0")
        .doesNotContain("<img");
    page.click("#ties a", "n20");
    page.await("#ties a", names -> names.contains(NAME));
    assertThat(page.saved("#ties", "bands-ties.csv"))
        .contains("\r\n\"'" + NAME.replace("\"", "\"\"") + "\",");
    page.click("#nodeRings .member circle", "");
    page.await("#nodeName", names -> names.size() == 1 && !names.get(0).startsWith("n20 "));

    page.type("search", "n300");
    page.press(Keys.ENTER);
    page.click("#matrix .captions text", "n310");
    page.awaitText("#nodeName", "n310");
  }

  /** Without the equal names and the missing one, which gain a number. */
  private static List<String> plain(List<String> names) {
    return names.stream()
        .filter(name -> !name.startsWith("Zoë") && !name.startsWith(LABEL))
        .toList();
  }

  private void communities() throws IOException {
    page.click("communitiesLink");
    String summary =
        "CALL bands.hierarchy.summary('*', {writeProperty: 'band2'}) YIELD level, sameAs ";
    String finest =
        (long) server.number(summary + "WHERE level = 0 RETURN count(*)") + " communities";
    page.click("#level option", finest);
    page.await("#matrix .strips title", names -> names.size() > 8);
    page.element("#matrix .strips rect:nth-child(3)").click();
    List<String> members = page.await("#members a", names -> !names.isEmpty());
    assertThat(page.texts("#communityName").get(0)).contains(" " + members.size() + " members");
    assertThat(page.texts("#tree a[aria-current]")).hasSize(1);
    assertThat(page.saved("#members", "bands-members.csv").lines()).hasSize(members.size() + 1);
    assertThat(page.saved("#saveCommunities", "bands-communities.csv").lines())
        .hasSize((int) server.number(summary + "WHERE sameAs IS NULL RETURN count(*) + 1"));
    assertAccessible();
    page.click("surprisesLink");
    assertThat(page.await("#surprises li", rows -> rows.size() == 50).get(0))
        .startsWith("+" + NAME + " → +n20");
    assertThat(page.saved("#surprises", "bands-surprises.csv").lines()).hasSize(51);
  }

  private void zoom() {
    page.click("whole");
    page.await("#matrix .captions text:not(.leader)", List::isEmpty);
    WebElement surface = page.element("#matrix .surface");
    new Actions(page.browser())
        .scrollFromOrigin(WheelInput.ScrollOrigin.fromElement(surface), 0, -1_500)
        .perform();
    page.await("#matrix .captions text:not(.leader)", captions -> captions.size() > 20);
    int from = Integer.parseInt(page.value("from"));
    new Actions(page.browser()).dragAndDropBy(surface, 200, 200).perform();
    assertThat(Integer.parseInt(page.value("from"))).isLessThan(from - 5);
    // The driver's way of clearing a field leaves it, and a late redraw would then fill it again.
    String selectAll = Keys.chord(Keys.CONTROL, "a");
    page.element("#from").sendKeys(selectAll, "20");
    page.element("#to").sendKeys(selectAll, "28", Keys.ENTER);
    List<String> captions = page.await("#matrix .captions text", shown -> shown.size() == 18);
    new Actions(page.browser())
        .moveToElement(surface, surface.getSize().getWidth() / 9, 0)
        .perform();
    assertThat(page.texts("#hover").get(0))
        .startsWith(captions.get(4) + " and " + captions.get(5) + ": band");
    new Actions(page.browser()).click().perform();
    page.awaitText("#nodeName", captions.get(4) + " ");
    assertThat(page.texts("#cell a")).containsExactly(captions.get(5));
  }

  private void navigate() {
    String first = page.texts("#nodeName").get(0);
    List<String> captions = page.texts("#matrix .captions text");
    page.element("#matrix").sendKeys(Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ENTER);
    page.awaitText("#nodeName", captions.get(6) + " ");
    page.browser().navigate().back();
    page.awaitText("#nodeName", first);
    page.browser().navigate().forward();
    page.awaitText("#nodeName", captions.get(6) + " ");
    page.browser().navigate().refresh();
    page.awaitMessage("Give your");
    page.press(server.password(), Keys.ENTER);
    page.awaitText("#nodeName", captions.get(6) + " ");
    page.await("#matrix .captions text", captions::equals);
    // From the node's name, Tab reaches the link to the cell's other node.
    String other = page.texts("#cell a").get(0);
    page.press(Keys.TAB, Keys.ENTER);
    page.awaitText("#nodeName", other + " ");
  }

  private void layOut() {
    assertThat(page.element("#matrix .surface").getSize().getWidth()).isGreaterThanOrEqualTo(600);
    for (String link :
        List.of("nodeLink", "groupLink", "communitiesLink", "settingsLink", "home", "server")) {
      page.click(link);
      for (int width : new int[] {390, 800, 1366}) {
        page.resize(width, 768);
        assertThat(
                page.browser()
                    .executeScript(
                        "return document.documentElement.scrollWidth -"
                            + " document.documentElement.clientWidth"))
            .as("%s at %d pixels", link, width)
            .isEqualTo(0L);
      }
    }
  }

  private void updateAndRemove() {
    server.run("MATCH (n {i: 1}) CREATE (n)-[:BOUGHT {quantity: 1}]->(:Product {sku: 7})");
    page.awaitText("#results .changed", "1 new node, 1 new relationship");
    page.click("#results li:has(.changed) button", "Update");
    page.awaitMessage("placed 1 new node");
    page.await("#results .changed", List::isEmpty);
    page.click("#results li:first-child button", "Remove");
    page.click("#choices button", "Remove");
    page.awaitMessage("Removed");
    assertThat(server.value("CALL bands.list() YIELD writeProperty RETURN collect(writeProperty)"))
        .isEqualTo(List.of("band2"));
  }

  private void oldLinkToAnOldResult() throws IOException {
    server.run("MATCH (n) WHERE n.band2Run IS NOT NULL SET n.band2Run = 'b1-5-0'");
    page.open(
        "#address="
            + server.httpAddress()
            + "/&label="
            + URLEncoder.encode(LABEL, StandardCharsets.UTF_8)
            + "&type=SEEN&weight=calls");
    page.awaitMessage("Give your");
    page.press(server.password(), Keys.ENTER);
    page.awaitText("#settings", "does not remember");
    page.awaitText("#weight option:checked", "calls");
    assertThat(page.texts("#type option:checked")).containsExactly("SEEN");
    page.awaitText("#matrix text", "by weight");
    page.await("#matrix .strips rect", strips -> !strips.isEmpty());
    assertAccessible();
    page.click("home");
    page.click("#results button", "Remove");
    page.click("#choices button", "Remove");
    page.awaitMessage("Removed");
    assertThat(server.number("MATCH ()-[r]->() WHERE r.band2 >= 0 RETURN count(r)")).isZero();
    assertThat(server.run("CALL bands.list()")).isEmpty();
  }

  /** The samples that Neo4j's own guides use, each alone in the database. */
  static void assertThreeClicksLeadToSuggestions(
      Explorer page, Server server, String script, String name) {
    server.run("MATCH (n) DETACH DELETE n");
    Statement.split(script).forEach(statement -> server.run(statement.text()));
    page.open("");
    page.connect(server.httpAddress(), server.password());
    page.click("#patterns button", "Discover");
    page.await("#tree a", names -> !names.isEmpty());
    new Actions(page.browser())
        .moveToElement(page.element("#matrix .surface"), -100, -100)
        .click()
        .perform();
    page.await("#suggestions li > a", names -> !names.isEmpty());
    assertThat(
            server.run(
                "MATCH (n) WHERE $shown STARTS WITH " + name + " RETURN 1",
                Map.of("shown", page.texts("#nodeName").get(0))))
        .isNotEmpty();
  }
}
