package bands.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Thorough;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput;

/** The URL is the whole state, so a link shows what its sender saw. */
@Thorough
class LinksIT extends OnExplorer {
  private static void scrollTheMatrix(int distance) {
    String before = page.place();
    new Actions(page.browser())
        .scrollFromOrigin(
            WheelInput.ScrollOrigin.fromElement(page.element("#matrix .surface")), 0, distance)
        .perform();
    page.await("#matrix", any -> !page.place().equals(before));
  }

  private static void assertTheLinkShowsTheSame(String name) {
    List<Long> rows = rows();
    openLink(page.place());
    page.awaitText("#nodeName", name + " ");
    page.awaitRest();
    assertThat(rows()).isEqualTo(rows);
  }

  @Test
  void goingBackQuicklyShowsTheEarlierViewAndKeepsTheHistory() {
    openPeople();
    openNode("p50");
    assertZoomedTo("p50");
    String first = page.place();
    openNode("p200");
    String second = page.place();
    openNode("p350");
    page.awaitRest();
    Proxy.Fault slow = proxy.delay("AS partnerLabels");
    page.browser().navigate().back();
    slow.awaitAnswer();
    page.browser().navigate().back();
    page.awaitText("#nodeName", "p50 ");
    slow.release();
    page.awaitRest();
    assertZoomedTo("p50");
    assertThat(page.place()).isEqualTo(first);
    page.browser().navigate().forward();
    assertZoomedTo("p200");
    assertThat(page.place()).isEqualTo(second);
  }

  @Test
  void aLinkKeepsTheZoom() {
    openPeople();
    openNode("p200");
    assertZoomedTo("p200");
    scrollTheMatrix(-500);
    List<Long> zoomed = rows();
    assertThat(zoomed.get(1) - zoomed.get(0)).isLessThan(60);
    page.click("#matrix .captions text[font-weight]", "p200");
    assertTheLinkShowsTheSame("p200");
    assertThat(rows()).isEqualTo(zoomed);
    scrollTheMatrix(5_000);
    assertThat(rows()).containsExactly(0L, 399L);
    assertTheLinkShowsTheSame("p200");
  }

  @Test
  void theChoicesForSuggestionsBelongToTheLinkOfOneResult() {
    server.run("CALL bands.discover('Entity', '*', 4, {writeProperty: 'all'})");
    discoverPeople();
    openLink(linkTo("result=all"));
    page.awaitText("#tree a", "");
    openNode("p200");
    page.click("#direction option", "to it");
    page.click("#target option", "Product");
    page.await("#target", any -> page.place().contains("target=Product"));
    openLink(page.place());
    page.awaitText("#direction option:checked", "to it");
    page.awaitText("#target option:checked", "Product");
    page.click("#direction option", "either");
    page.await(
        "#suggestions li > a",
        names -> !names.isEmpty() && names.stream().allMatch(name -> name.startsWith("Product")));
    page.browser().navigate().back();
    page.awaitText("#direction option:checked", "to it");
    page.click("home");
    page.click("#results a", "Person · KNOWS");
    page.awaitText("#tree a", "p");
    openNode("p200");
    assertThat(page.value("direction")).isEqualTo("BOTH");
  }
}
