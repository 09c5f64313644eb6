package bands.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Thorough;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4j.driver.Session;
import org.openqa.selenium.Keys;

/** Nothing is replaced or removed without a question, and a write can be followed and cancelled. */
@Thorough
class WritesIT extends OnExplorer {
  private static final String KNOWS = "Person – KNOWS → Person";
  private static final String BOUGHT = "Person – BOUGHT → Product";

  private static void discoverAndReturn(String pattern, String name) {
    pressDiscover(pattern);
    page.awaitMessage("Stored 4 bands as " + name + ".");
    page.awaitText("#tree a", "");
    page.click("home");
  }

  @Test
  void aSecondDiscoveryOfAPatternAsksWhetherToKeepTheFirst() throws IOException {
    openTheList();
    discoverAndReturn(BOUGHT, "band");
    page.click("#patterns li:has([aria-label$='" + BOUGHT + "']) option", "none");
    pressDiscover(BOUGHT);
    page.awaitText("dialog[open]", "\"Person, Product · BOUGHT\", stored as band");
    assertAccessible();
    page.press(Keys.ENTER);
    page.await("dialog[open]", List::isEmpty);
    assertThat(storedResults()).hasSize(1);
    pressDiscover(BOUGHT);
    page.click("dialog[open] button", "Keep both");
    page.awaitMessage("as band2.");
    page.click("home");
    assertThat(page.await("#results .detail", cards -> cards.size() == 2))
        .containsExactly(
            " 440 nodes, 4 bands, groups and timelines, weighted by quantity, stored as band",
            " 440 nodes, 4 bands, groups and timelines, stored as band2");
    page.click("#patterns li:has([aria-label$='" + BOUGHT + "']) option", "none");
    pressDiscover(BOUGHT);
    page.click("dialog[open] button", "Replace");
    page.awaitMessage("as band.");
    page.click("home");
    page.await(
        "#results .detail", cards -> cards.size() == 2 && !cards.get(0).contains("weighted"));
  }

  @Test
  void aFreeNameIsFreeOnTheNodesWhateverTheirLabels() {
    server.run("CALL bands.discover('Entity', 'BOUGHT', 4)");
    openTheList();
    discoverAndReturn(KNOWS, "band2");
    assertThat(storedResults()).isEqualTo(List.of("band BOUGHT whole", "band2 KNOWS whole"));
  }

  @Test
  void aNameIsNotFreeOnNewNodesThatAResultOnAllLabelsWillTakeIn() {
    server.run("CALL bands.discover('*', '*', 4)");
    server.run("CREATE (:City)-[:ROAD]->(:City)-[:ROAD]->(:City)");
    openTheList();
    pressDiscover("City – ROAD → City");
    page.awaitMessage(" as band2.");
  }

  @Test
  void aResultWithoutSettingsIsRemovedAlsoWhereAWriteHasMarkedIt() {
    server.run(
        "MATCH (n:Person) WITH collect(n) AS nodes CALL bands.discover(nodes, 'KNOWS', 4) YIELD"
            + " score RETURN score");
    server.run("MATCH (n:Person) WHERE n.i < 50 SET n.bandRun = n.bandRun + '-pending'");
    openTheList();
    page.click("#results button", "Remove");
    page.click("dialog[open] button", "Remove");
    page.awaitMessage("Removed");
    assertThat(storedResults()).isEmpty();
  }

  @Test
  void mendingAResultAsksBeforeItOverwritesAnotherAndRemovingItSparesThatOne() {
    server.run("CALL bands.discover('Entity', 'BOUGHT', 4)");
    discoverPeople();
    openTheList();
    page.click("#results button", "Mend");
    page.awaitText("dialog[open]", "overwrites \"Person · KNOWS\", stored as band");
    page.click("dialog[open] button", "Cancel");
    page.click("[aria-label='Remove Entity · BOUGHT']", "");
    page.click("dialog[open] button", "Remove");
    page.awaitMessage("Removed");
    assertThat(storedResults()).isEqualTo(List.of("band KNOWS whole"));
  }

  @Test
  void aTypedNameThatIsInUseLeadsToAQuestion() {
    openTheList();
    page.click("#options summary", "");
    page.type("writeProperty", "mine");
    discoverAndReturn(KNOWS, "mine");
    pressDiscover(BOUGHT);
    page.awaitText("dialog[open]", "\"Person · KNOWS\", stored as mine");
    page.click("dialog[open] button", "Keep both");
    page.awaitMessage("as band.");
    assertThat(storedResults()).isEqualTo(List.of("band BOUGHT whole", "mine KNOWS whole"));
  }

  /** A graph this small would be written in one transaction, so the proxy asks for batches. */
  private void cancelARepeatedDiscovery() {
    discoverPeople();
    proxy.rewriteRequests(
        body ->
            body.contains("bands.discover(")
                ? body.replace("\"keys\":{", "\"keys\":{\"batchSize\":40,")
                : body);
    openTheList();
    try (Session blocker = blockWrites()) {
      pressDiscover(KNOWS);
      page.click("dialog[open] button", "Replace");
      // While batches commit, bands.list may refuse to answer, so this looks for the mark itself.
      String marks = "MATCH (n) WHERE n.bandRun ENDS WITH '-pending' RETURN count(n)";
      page.await("#phase", any -> server.number(marks) > 0);
      page.click("cancel");
      page.awaitMessage("the result is incomplete");
    }
    page.awaitText("#results .changed", "a write was cancelled or interrupted");
    assertThat(page.texts("#results li")).hasSize(1);
  }

  @Test
  void aWriteThatIsCancelledHalfwayLeavesOneCardThatMendsIt() {
    cancelARepeatedDiscovery();
    page.click("#results button", "Mend");
    page.awaitMessage("Updated Person · KNOWS");
    assertThat(page.texts("#message").get(0)).doesNotContain("your own");
    assertThat(storedResults()).isEqualTo(List.of("band KNOWS whole"));
  }

  @Test
  void anIncompleteResultIsRemovedWhole() {
    cancelARepeatedDiscovery();
    page.click("#results button", "Remove");
    page.click("dialog[open] button", "Remove");
    page.awaitMessage("Removed");
    assertThat(server.number("MATCH (n)-[r]-() RETURN count(r.band) + count(n.bandEnd)")).isZero();
  }

  @Test
  void removeAsksAndTakesOnlyItsOwnResult() {
    discoverPeople();
    server.run("CALL bands.discover('Entity', 'BOUGHT', 4, {writeProperty: 'other'})");
    openTheList();
    page.click("[aria-label='Remove Person · KNOWS']", "");
    page.awaitText("dialog[open]", "Remove \"Person · KNOWS\", stored as band?");
    page.press(Keys.ESCAPE);
    assertThat(storedResults()).hasSize(2);
    page.click("[aria-label='Remove Person · KNOWS']", "");
    page.click("dialog[open] button", "Remove");
    page.await("#results li", cards -> cards.size() == 1);
    assertThat(storedResults()).isEqualTo(List.of("other BOUGHT whole"));
    assertThat(server.number("MATCH ()-[r]->() WHERE r.band >= 0 RETURN count(r)")).isZero();
  }

  @Test
  void cancelWorksAfterARequestForProgressHasFailed() {
    openTheList();
    try (Session blocker = blockWrites()) {
      Proxy.Fault lost = proxy.drop("SHOW TRANSACTIONS");
      pressDiscover(KNOWS);
      lost.awaitAnswer();
      page.awaitText("#phase", "writing");
      page.click("cancel");
      page.awaitMessage("Cancelled. Nothing was changed.");
    }
    assertThat(storedResults()).isEmpty();
  }

  @Test
  void aCancelThatComesTooLateSaysSo() {
    openTheList();
    Proxy.Fault late = proxy.delay("bands.discover(");
    pressDiscover(KNOWS);
    late.awaitAnswer();
    page.click("cancel");
    late.release();
    page.awaitMessage("Cancel came too late. Stored 4 bands");
  }

  @Test
  void aWriteWhoseReplyIsLostShowsInTheList() {
    openTheList();
    proxy.drop("bands.discover(");
    pressDiscover(KNOWS);
    page.awaitMessage("did not get its reply");
    page.awaitText("#results a", "Person · KNOWS");
  }

  @Test
  void progressAndCancelOutlastAReload() {
    openTheList();
    try (Session blocker = blockWrites()) {
      pressDiscover(KNOWS);
      page.awaitText("#phase", "writing");
      page.click("home");
      page.await("#patterns button:disabled", buttons -> !buttons.isEmpty());
      assertThat(page.texts(".writes:enabled")).isEmpty();
      page.browser().navigate().refresh();
      logIn();
      page.awaitText("#phase", "Discovering Person · KNOWS: writing");
      page.click("cancel");
      page.awaitMessage("was cancelled");
    }
    assertThat(storedResults()).isEmpty();
  }

  @Test
  void theEndOfADiscoveryDoesNotTakeTheUserFromWhatTheyRead() {
    discoverPeople();
    openTheList();
    Proxy.Fault slow = proxy.delay("bands.discover(");
    pressDiscover(BOUGHT);
    slow.awaitAnswer();
    page.click("#results a", "Person · KNOWS");
    page.awaitText("#tree a", "p");
    openNode("p100");
    assertThat(page.isInView("#cancel")).isTrue();
    String reading = page.place();
    slow.release();
    page.awaitMessage("Stored 4 bands as band2.");
    assertThat(page.place()).isEqualTo(reading);
    page.click("#message a", "Open it");
    page.awaitText("#title", "BOUGHT");
  }

  @Test
  void readsGoToAnyMemberOfAClusterThatHasThePagesLastWrite() {
    openTheList();
    pressDiscover(KNOWS);
    page.awaitText("#tree a", "p");
    List<Proxy.Passed> passed = List.copyOf(proxy.passed());
    assertThat(passed)
        .allMatch(
            one ->
                one.request().contains("\"accessMode\":\"READ\"")
                    != one.request().matches(".*(bands\\.discover\\(|SHOW TRANSACTIONS).*"));
    String reply =
        passed.stream()
            .filter(one -> one.request().contains("bands.discover("))
            .findFirst()
            .orElseThrow()
            .reply();
    String bookmarks = reply.replaceAll("(?s).*(\"bookmarks\":\\[\"[^]]+]).*", "$1");
    assertThat(passed)
        .filteredOn(one -> one.request().contains("bands.matrix"))
        .isNotEmpty()
        .allMatch(one -> one.request().contains(bookmarks));
  }
}
