package bands.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Thorough;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The rings around a node and around a group. */
@Thorough
class RingsIT extends OnExplorer {
  /** What the plugin gives, closest first, each as in the first columns of the CSV file. */
  private static List<String> ringsAround(String... names) {
    return server
        .run(
            "MATCH (n) WHERE n.name IN $names WITH collect(n) AS sources CALL"
                + " bands.around(sources) YIELD member, ring RETURN member.name AS name, ring",
            Map.of("names", List.of(names)))
        .stream()
        .map(row -> "\"" + row.get("name") + "\",\"Person\"," + row.get("ring"))
        .toList();
  }

  private static List<String> savedRings(String panel) throws IOException {
    return page.saved(panel, "bands-rings.csv")
        .lines()
        .skip(1)
        .map(line -> line.replaceAll(",(true|false),.*", ""))
        .toList();
  }

  private static List<String> namesOf(List<String> rows) {
    return rows.stream().map(row -> row.split("\"")[1]).toList();
  }

  @Test
  void aHubsRingsAreListedClosestFirstWithMoreAndAFile() throws IOException {
    server.run(
        "CREATE (hub:Person {name: 'A hub with a name that no diagram has room for'}) WITH hub"
            + " MATCH (n:Person) WHERE 100 <= n.i < 220 CREATE (hub)-[:KNOWS]->(n)");
    openPeople();
    openNode("A hub with a name that no diagram has room for");
    List<String> rings = ringsAround("A hub with a name that no diagram has room for");
    page.awaitText("#nodeRings h4", "Ring 0");
    assertThat(page.texts("#nodeRings .ring:first-child li a"))
        .isEqualTo(namesOf(rings).subList(0, 10));
    assertAccessible();
    while (!page.texts("#nodeRings .ring p button").isEmpty()) {
      page.click("#nodeRings .ring p button", "Show more");
    }
    assertThat(page.texts("#nodeRings li a")).hasSizeGreaterThan(120).isEqualTo(namesOf(rings));
    assertThat(savedRings("#nodeRings")).isEqualTo(rings);
    assertThat(page.saved("#nodeRings", "bands-rings.svg")).contains("<svg xmlns", "A hub with");

    page.click("#ringChoice a", "Stored bands");
    page.awaitText("#nodeRings h4", "Band ");
    assertThat(savedRings("#nodeRings"))
        .hasSize(
            (int)
                server.number(
                    "MATCH (n) WHERE n.name STARTS WITH 'A hub' CALL bands.rings(n) YIELD member"
                        + " RETURN count(*)"));
    openLink(page.place());
    page.awaitText("#nodeRings h4", "Band ");
  }

  @Test
  void aGroupIsGatheredFromTheSearchAndFromListsAndLivesInTheLink() throws IOException {
    openPeople();
    page.click("#tree a", "p");
    String member = page.await("#members a", names -> !names.isEmpty()).get(0);
    page.click("#members .gather", "+");
    page.awaitText("#groupLink", "(1)");
    openNode("p250");
    String tie = page.await("#ties a", names -> !names.isEmpty()).get(0);
    page.click("#ties .gather", "+");
    page.awaitText("#ties .gather[aria-pressed=true]", "−");
    page.type("search", "p333");
    page.click("#matches .gather", "+");
    page.await("#group a", List.of(member, tie, "p333")::equals);

    openLink(page.place().replaceAll("&node=[^&]*", ""));
    List<String> rings = ringsAround(member, tie, "p333");
    assertThat(savedRings("#groupRings")).isEqualTo(rings);
    assertThat(page.texts("#matrix .lane")).hasSize(3);
    assertThat(
            page.browser()
                .executeScript(
                    "return [...document.querySelectorAll('.ringMarks')].map(e =>"
                        + " e.getAttribute('d')).join('').split('M').length - 1"))
        .isEqualTo((long) rings.size());
    assertAccessible();

    page.click("#group .gather", "−");
    page.await("#group a", List.of(tie, "p333")::equals);
    assertThat(savedRings("#groupRings")).isEqualTo(ringsAround(tie, "p333"));
    page.click("#group button", "Empty the group");
    page.awaitText("#noGroup", "Press +");
  }
}
