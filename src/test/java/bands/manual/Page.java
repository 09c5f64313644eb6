package bands.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the manual, with the parts that the tests look at. */
record Page(Path file, String text) {
  private static final Pattern EXAMPLE =
      Pattern.compile("```cypher\n(.*?)```\n(?:\n((?:\\|[^\n]*\n)+))?", Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\(([^):]+)\\)|src=\"([^\":]+)\"");

  /**
   * A Cypher block.
   *
   * @param output the table directly below it, with the header as its first row; empty if the page
   *     shows none
   */
  record Example(String script, List<List<String>> output) {}

  /**
   * A table.
   *
   * @param introduction the paragraph above it
   */
  record Table(String introduction, List<String> header, List<List<String>> rows) {}

  static Page read(Path file) {
    try {
      return new Page(file, Files.readString(file).replace("\r", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The project's README, that of the examples, and the pages in docs. */
  static List<Page> all() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md"), Path.of("cypher-examples", "README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .map(Page::read)
          .toList();
    }
  }

  List<Example> examples() {
    return EXAMPLE
        .matcher(text)
        .results()
        .map(
            block ->
                new Example(
                    block.group(1), block.group(2) == null ? List.of() : cells(block.group(2))))
        .toList();
  }

  List<Table> tables() {
    List<Table> tables = new ArrayList<>();
    String[] paragraphs = text.split("\n\n");
    for (int i = 1; i < paragraphs.length; i++) {
      if (paragraphs[i].startsWith("|")) {
        List<List<String>> rows = cells(paragraphs[i]);
        tables.add(new Table(paragraphs[i - 1], rows.get(0), rows.subList(1, rows.size())));
      }
    }
    return tables;
  }

  private static List<List<String>> cells(String table) {
    return table
        .lines()
        .filter(line -> !line.startsWith("|--"))
        .map(line -> line.substring(1, line.length() - 1).split("\\|", -1))
        .map(cells -> Arrays.stream(cells).map(String::strip).toList())
        .toList();
  }

  /** The targets of the links and images that stay within the project. */
  List<String> links() {
    return LINK.matcher(text)
        .results()
        .map(link -> link.group(1) == null ? link.group(2) : link.group(1))
        .toList();
  }

  /** The headings, each with its leading number signs. */
  List<String> headings() {
    return text.lines().filter(line -> line.matches("#+ .*")).toList();
  }

  /** The names under which GitHub makes the headings targets of links. */
  List<String> anchors() {
    return headings().stream()
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
