package bands.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Thorough;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The search, the matrix and the tree lead to what the user means. */
@Thorough
class FindingIT extends OnExplorer {
  @Test
  void theSearchFindsNodesWithListsAndOffersAnExactNameFirst() {
    discoverPeople();
    server.run("UNWIND range(1, 6000) AS j CREATE (:Person {name: '1' + j, communities: [1, j]})");
    server.run("CREATE (:Person {name: '1', tags: ['x'], born: date('1970-01-02')})");
    openLink(linkTo("result=band"));
    page.awaitText("#tree a", "p");
    page.type("search", "1");
    assertThat(page.await("#matches li", matches -> matches.size() == 8).get(0))
        .isEqualTo("+1 Person, born 1970-01-02");
  }

  @Test
  void theSearchForgivesApostrophesLigaturesAndSpaces() {
    Map<String, String> typedFor =
        Map.of(
            "o'brien", "O’Brien",
            "strauss", "Strauß",
            "weiß", "WEISS",
            "coeur", "Cœur",
            "ann lee", "Ann  Lee",
            "aesir", "Æsir");
    server.run(
        "UNWIND $names AS name CREATE (:Person {name: name})",
        Map.of("names", List.copyOf(typedFor.values())));
    openPeople();
    typedFor.forEach(
        (typed, name) -> {
          page.type("search", typed);
          page.await("#matches a", List.of(name)::equals);
        });
  }

  private static void assertTheTieIsMarked() {
    page.awaitText("#matrix .pair", "");
    page.awaitRest();
    WebElement circle = page.element("#matrix .pair");
    int width = (int) (rows().get(1) - rows().get(0) + 1);
    double row = rows().get(0) + Double.parseDouble(circle.getDomAttribute("cy")) / 600 * width;
    assertThat((long) row).isIn(positionOf("p20"), positionOf("p300"));
    assertThat(Double.parseDouble(circle.getDomAttribute("cx"))).isBetween(0.0, 600.0);
    assertThat(page.texts("#matrix .captions text")).contains("p20", "p300");
  }

  @Test
  void aDotInTheWholeMatrixAndARowOfSurprisesLeadToTheirTie() {
    server.run("MATCH (a {i: 20}), (b {i: 300}) CREATE (a)-[:KNOWS]->(b)");
    server.run("CALL bands.discover('Person', 'KNOWS', 4, {orderProperty: 'i'})");
    openLink(linkTo("result=band"));
    page.awaitText("#tree a", "p");
    WebElement surface = page.element("#matrix .surface");
    double pixels = surface.getSize().getWidth() / 400.0;
    // The click misses the cell by a row and a column.
    new Actions(page.browser())
        .moveToElement(surface, (int) (101.5 * pixels), (int) (-178.5 * pixels))
        .click()
        .perform();
    page.awaitText("#nodeName", "p20 ");
    page.awaitText("#cell a", "p300");
    assertTheTieIsMarked();
    page.paste(linkTo("result=band&tab=surprises"));
    page.await("#matrix .pair", List::isEmpty);
    page.click("#surprises a", "show in the matrix");
    assertTheTieIsMarked();
  }

  @Test
  void aCommunityFromFarDownTheTreeOpensInViewWithTheFocus() throws IOException {
    openPeople();
    page.click("#level option", "finest");
    for (int width : new int[] {1366, 390}) {
      page.resize(width, 500);
      page.await("#tree a", names -> names.size() > 20);
      List<WebElement> links = page.browser().findElements(By.cssSelector("#tree a"));
      WebElement last = links.get(links.size() - (width == 390 ? 2 : 1));
      String name = last.getText();
      if (width == 390) {
        last.click();
      } else {
        last.sendKeys(Keys.ENTER);
      }
      page.awaitText("#communityName:focus", name);
      page.awaitText("#members a", "p");
      assertThat(page.isInView("#communityName") && page.isInView("#members a")).isTrue();
    }
    assertAccessible();
    assertThat(
            page.browser()
                .executeScript(
                    "return Math.min(...[...document.querySelectorAll('button, input, select')]"
                        + ".filter(e => e.checkVisibility()).map(e => e.offsetHeight))"))
        .isEqualTo(44L);
  }

  @Test
  void theTreeSkipsRepeatsAndCanPutTheDensestFirst() {
    server.run(
        "UNWIND range(1, 12) AS j CREATE (n:Person {name: 'club' + j}) WITH collect(n) AS club"
            + " UNWIND club AS a UNWIND club AS b WITH * WHERE a.name < b.name CREATE"
            + " (a)-[:KNOWS]->(b)");
    openPeople();
    assertThat(page.texts("#tree a").get(0)).startsWith("p");
    page.click("#sort option", "densest");
    page.await("#tree a", names -> names.get(0).startsWith("club"));
    assertThat(page.texts("#tree > ul > li:first-child").get(0))
        .endsWith("12 members, 5.5 ties per member");
    assertThat(page.texts("#tree > ul > li:first-child .twist")).isEmpty();
    assertThat(page.texts("#tree > ul > li > .detail"))
        .map(facts -> -Double.parseDouble(facts.replaceAll(".*, (.*) ties.*", "$1")))
        .isSorted();
    openLink(page.place());
    page.await("#tree a", names -> !names.isEmpty() && names.get(0).startsWith("club"));
  }

  @Test
  void nodesThatShareALabelGoByTheOneThatTellsThemApart() throws IOException {
    server.run("CALL bands.discover('Entity', 'BOUGHT', 4)");
    openLink(linkTo("result=band"));
    page.awaitText("#tree a", "");
    openNode("p200");
    assertThat(page.await("#suggestions li > a", names -> !names.isEmpty()))
        .allMatch(name -> name.startsWith("Product"));
    assertThat(page.texts("#target option")).containsExactly("any", "Person", "Product");
    assertThat(page.value("target")).isEqualTo("Product");
    assertThat(page.saved("#suggestions", "bands-suggestions.csv"))
        .contains(",\"Product\",")
        .doesNotContain("Entity");
  }

  @Test
  void settingsOfferEachTypeAndWeightOnceAlsoOneThatIsText() {
    server.run(
        "MATCH (a)-[r:BOUGHT]->() SET r.price = toString(1 + a.i % 4), r.note = 'x', r.parts ="
            + " [1]");
    server.run(
        "CALL bands.discover('Entity', 'BOUGHT', 4, {relationshipWeightProperty: 'quantity'})");
    openLink(linkTo("result=band&tab=settings"));
    page.await("#weight option", List.of("quantity", "none", "price")::equals);
    assertThat(page.texts("#type option")).containsExactly("BOUGHT", "KNOWS");
    page.click("#weight option", "none");
    page.await("#matrix text", legend -> legend.contains("tie"));
    page.click("#weight option", "price");
    page.awaitText("#matrix text", "tie, by weight");
    page.click("#type option", "KNOWS");
    page.awaitText("#title", "Entity · KNOWS");
  }
}
