package bands.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a reader finds each page, and the same parts on the page of each job. */
class PageLayoutTest {
  @ParameterizedTest
  @MethodSource("bands.manual.Page#all")
  void eachLinkLeadsToAFileAndItsHeading(Page page) {
    for (String link : page.links()) {
      String[] parts = link.split("#");
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(Page.read(target).anchors()).as(link).contains(parts[1]);
      }
    }
  }

  @Test
  void theManualsReadmeListsEveryPage() throws IOException {
    assertThat(Page.read(Path.of("docs", "README.md")).links())
        .containsAll(
            Page.all().stream()
                .map(page -> page.file().getFileName().toString())
                .filter(name -> !name.equals("README.md"))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"discover", "rings", "communities", "suggestions", "two-kinds", "pictures"})
  void eachJobHasTheSameParts(String job) {
    Page page = Page.read(Path.of("docs", job + ".md"));
    assertThat(page.headings().stream().filter(heading -> heading.startsWith("## ")))
        .containsExactly(
            "## Examples", "## Syntax", "## Keys", "## Columns", "## Limits", "## How it works");
    assertThat(page.examples()).anyMatch(example -> !example.output().isEmpty());
  }
}
