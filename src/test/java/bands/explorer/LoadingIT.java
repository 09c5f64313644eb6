package bands.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Thorough;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Every panel shows that it waits or has failed, offers a retry, and drops a late reply. */
@Thorough
class LoadingIT extends OnExplorer {
  private static List<String> linksIn(String panel) {
    return page.await(panel + " li > a", names -> !names.isEmpty());
  }

  /**
   * Shows one thing and then another. Nothing of the first may stay while the reply for the second
   * is slow or lost, and that reply may not show once the user is back at the first.
   */
  private void assertLoadsWell(String panel, String request, Runnable first, Runnable second) {
    first.run();
    List<String> ofFirst = linksIn(panel);
    Proxy.Fault slow = proxy.delay(request);
    second.run();
    slow.awaitAnswer();
    assertThat(page.texts(panel + " .waiting")).hasSize(1);
    assertThat(page.texts(panel + " :is(li, h3, .csv)")).isEmpty();
    page.browser().navigate().back();
    page.await(panel + " li > a", ofFirst::equals);
    slow.release();
    page.awaitRest();
    assertThat(linksIn(panel)).isEqualTo(ofFirst);
    proxy.drop(request);
    page.browser().navigate().forward();
    page.awaitText(panel + " .error", "did not answer");
    assertThat(page.texts(panel + " :is(li, h3, .csv)")).isEmpty();
    assertThat(page.isInView(panel + " .error") || page.isInView("#message.error")).isTrue();
    page.click(
        page.isInView("#message.error") ? "#message button" : panel + " button", "Try again");
    assertThat(linksIn(panel)).isNotEqualTo(ofFirst);
  }

  @Test
  void noPanelOfANodeShowsOrSavesAnotherNodesAnswer() throws IOException {
    openPeople();
    Runnable first = () -> openNode("p100");
    Runnable second = () -> openNode("p300");
    assertLoadsWell("#ties", "COUNT { (n)--() }", first, second);
    assertLoadsWell("#nodeRings", "bands.around", first, second);
    assertLoadsWell("#suggestions", "bands.suggest", first, second);
    assertThat(page.saved("#suggestions", "bands-suggestions.csv").lines().skip(1))
        .map(line -> line.split("\"")[1])
        .isEqualTo(linksIn("#suggestions"));
  }

  @Test
  void surprisesAndMembersLoadInTheSameWay() {
    server.run("MATCH (a {i: 20}), (b {i: 300}) CREATE (a)-[:KNOWS]->(b)");
    openPeople();
    assertLoadsWell(
        "#members",
        "slot IN $slots\\n      RETURN slot, {id",
        () -> page.click("#tree ul ul a", "p"),
        () -> page.click("#tree ul ul li:last-child > a", "p"));
    assertLoadsWell(
        "#surprises",
        "bands.surprises",
        () -> page.click("surprisesLink"),
        () -> page.click("directed"));
  }

  @Test
  void aPanelThatHasFailedAsksAgainWhenItIsOpenedAgain() {
    openPeople();
    proxy.drop("bands.surprises");
    page.click("surprisesLink");
    page.awaitText("#surprises .error", "did not answer");
    page.click("nodeLink");
    page.awaitText("#noNode", "");
    page.click("surprisesLink");
    assertThat(linksIn("#surprises")).hasSize(100);
  }

  @Test
  void aSearchThatFailsLeavesNoMatches() {
    openPeople();
    page.type("search", "p10");
    page.awaitText("#matches a", "p10");
    proxy.drop("$pattern");
    page.press("5");
    page.awaitText("#matches .error", "did not answer");
    String before = page.place();
    page.press(Keys.ENTER);
    assertThat(page.texts("#matches a")).isEmpty();
    assertThat(page.place()).isEqualTo(before);
    page.click("#matches button", "Try again");
    page.awaitText("#nodeName", "p105 ");
  }

  @Test
  void anErrorIsInViewWhenTheListIsScrolled() {
    server.run("MATCH (n:Person) SET n.band = 'Queen', n.bandRun = 'live'");
    page.resize(1366, 400);
    openTheList();
    pressDiscover("Everything");
    page.awaitText("#message.error", "Store as");
    assertThat((Number) page.browser().executeScript("return scrollY"))
        .matches(y -> y.intValue() > 100);
    assertThat(page.isInView("#message")).isTrue();
  }

  @Test
  void aConnectionThatFailsEndsWithItsLikelyCauses() {
    page.open("");
    proxy.delay("RETURN 1");
    page.connect(proxy.address(), server.password());
    page.awaitMessage("within 10 seconds");
    proxy.allowOnly("https://example.org");
    page.click("connect");
    page.await(
        "#connecting .error", texts -> texts.size() == 1 && !texts.get(0).contains("within"));
    page.awaitMessage("dbms.security.http_access_control_allow_origin");
    // A page cannot tell an untrusted certificate from any other failure of TLS, such as this one.
    page.connect(server.httpAddress().replace("http:", "https:"), server.password());
    page.awaitMessage("does not trust its certificate");
    page.type("database", " neo4j ");
    page.connect(server.httpAddress(), server.password());
    page.awaitText("#patterns strong", "Everything");
    assertThat(page.value("password")).isEmpty();
  }
}
