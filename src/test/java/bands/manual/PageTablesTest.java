package bands.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import bands.neo4j.config.Configuration;
import bands.neo4j.config.Key;
import bands.neo4j.config.Keys;
import bands.testing.OnNeo4j;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Compares the manual's tables of calls, keys and columns with the procedures. A table of keys or
 * columns describes the calls that the paragraph above it names.
 */
class PageTablesTest extends OnNeo4j {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final Pattern QUOTED = Pattern.compile("'\\w+'");
  private static final Pattern KEYS_IN_ERROR = Pattern.compile("This call takes (.*)\\.");
  private static final Pattern ADVICE_IN_ERROR = Pattern.compile("\\. Give (.*)\\.");

  // The page of these calls refers to the summary of a discovery, instead of printing it again.
  private static final List<String> WITH_THE_SUMMARY_OF_DISCOVER =
      List.of("bands.corners", "bands.corners.stats");

  private final List<Page.Table> tables = new ArrayList<>();
  private List<Signature> calls;

  /** One key or column, with the other cells of its row. A row may hold several names. */
  private record Entry(String name, List<String> cells) {
    String type() {
      return cells.get(1);
    }

    String byDefault() {
      return cells.get(2);
    }

    String row() {
      return String.join(" | ", cells);
    }
  }

  @BeforeEach
  void readTheManual() throws IOException {
    Page.all().forEach(page -> tables.addAll(page.tables()));
    calls = Signature.all(DB);
    assertThat(calls).hasSize(25);
  }

  /** The text of each match, or of its group if the pattern has one. */
  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(match.groupCount())).toList();
  }

  /** The entries of the tables whose first column has this title and that describe the call. */
  private List<Entry> entries(String title, String call) {
    List<Entry> entries = new ArrayList<>();
    for (Page.Table table : tables) {
      if (table.header().get(0).equals(title)
          && table.header().contains("Type")
          && matches(CODE, table.introduction()).contains(call)) {
        for (List<String> row : table.rows()) {
          matches(CODE, row.get(0)).forEach(name -> entries.add(new Entry(name, row)));
        }
      }
    }
    return entries;
  }

  @Test
  void theSyntaxTablesHoldEachSignatureOnce() {
    assertThat(
            tables.stream()
                .filter(table -> table.header().get(0).equals("Call"))
                .flatMap(table -> table.rows().stream())
                .map(row -> matches(CODE, row.get(0)).get(0)))
        .containsExactlyInAnyOrderElementsOf(
            calls.stream()
                .filter(call -> !call.arguments().isEmpty())
                .map(Signature::syntax)
                .toList());
  }

  @Test
  void eachProcedureDescribesItself() {
    assertThat(calls.stream().filter(call -> !call.columns().isEmpty()))
        .hasSize(22)
        .allMatch(call -> call.description().length() > 40);
  }

  @Test
  void eachProceduresColumnsAreListedWithTheirTypes() {
    for (Signature call : calls) {
      String name =
          WITH_THE_SUMMARY_OF_DISCOVER.contains(call.name()) ? "bands.discover" : call.name();
      Map<String, String> listed =
          entries("Column", name).stream()
              .collect(Collectors.toMap(Entry::name, entry -> asCypherType(entry.type())));
      assertThat(listed).as(call.name()).isEqualTo(call.columns());
    }
  }

  private static String asCypherType(String words) {
    return words.startsWith("List of ")
        ? "LIST<" + asCypherType(words.substring("List of ".length())) + ">"
        : words.toUpperCase(Locale.ROOT);
  }

  @Test
  void eachCallsKeysAreListedWithTheirTypesAndDefaults() throws IllegalAccessException {
    DB.run("CREATE (:A)-[:R]->(:B)");
    DB.run("CALL bands.discover('*', '*', 2)");
    for (Signature call : calls.stream().filter(Signature::takesKeys).toList()) {
      List<Entry> listed = entries("Key", call.name());
      assertThat(listed)
          .as(call.name())
          .extracting(Entry::name)
          .containsExactlyInAnyOrder(
              matches(KEYS_IN_ERROR, errorFor(call, "unheardOf")).get(0).split(", "));
      for (Entry entry : listed) {
        Key<?> key = declaration(call.name(), entry.name());
        checkDefault(entry, key);
        if (key.type() == Object.class) {
          assertThat(entry.type()).as("the type of a selection").startsWith("A ");
        } else {
          checkType(entry, matches(ADVICE_IN_ERROR, errorFor(call, entry.name())).get(0));
        }
      }
    }
  }

  /** No key takes a date, so the error says what the call takes instead. */
  private static String errorFor(Signature call, String key) {
    return catchThrowable(() -> DB.run(call.query(), Map.of("keys", Map.of(key, LocalDate.EPOCH))))
        .getMessage();
  }

  private static void checkType(Entry entry, String accepted) {
    String[] typeAndRange = entry.type().split(", ");
    assertThat(accepted)
        .as(entry.row())
        .matches(
            switch (typeAndRange[0]) {
              case "Integer" -> "an integer.*";
              case "Float" -> "a (finite )?number.*";
              case "Boolean" -> "true or false";
              case "String" -> "the name of a property|one of .*";
              case "String or List of String" -> "the name of a property, or a list of names";
              default -> throw new AssertionError("Unknown type in " + entry.row());
            });
    if (typeAndRange.length > 1) {
      assertThat(accepted).as(entry.row()).endsWith("from " + typeAndRange[1]);
    }
    // A row that lists choices must list them all. Others refer to one that does.
    if (!matches(QUOTED, entry.row()).isEmpty() && accepted.startsWith("one of ")) {
      assertThat(matches(QUOTED, entry.row()))
          .as(entry.row())
          .hasSameElementsAs(matches(QUOTED, accepted));
    }
  }

  /** A fixed default stands first in its cell, as code. The others are described in words. */
  private static void checkDefault(Entry entry, Key<?> key) {
    Optional<Object> value = Configuration.EMPTY.find(key).map(Key::toCypher);
    if (key == Keys.CONCURRENCY) {
      assertThat(entry.byDefault()).isEqualTo("the number of cores, at most 4");
      assertThat(value).contains(Math.min(4L, Runtime.getRuntime().availableProcessors()));
    } else if (value.isPresent()) {
      String literal = value.get() instanceof String text ? "'" + text + "'" : "" + value.get();
      assertThat(entry.byDefault()).as(entry.row()).startsWithIgnoringCase("`" + literal + "`");
    } else {
      assertThat(entry.byDefault()).as(entry.row()).matches("[a-z].*");
    }
  }

  private static Key<?> declaration(String call, String name) throws IllegalAccessException {
    if (name.equals(Keys.TOP_K.name())) {
      return Map.of("bands.suggest", Keys.TOP_SUGGESTIONS, "bands.surprises", Keys.TOP_SURPRISES)
          .getOrDefault(call, Keys.TOP_K);
    }
    for (Field field : Keys.class.getFields()) {
      if (field.get(null) instanceof Key<?> key && key.name().equals(name)) {
        return key;
      }
    }
    throw new AssertionError("Keys does not declare " + name);
  }
}
