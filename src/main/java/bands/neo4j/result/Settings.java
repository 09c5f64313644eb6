package bands.neo4j.result;

import bands.neo4j.projection.NodeSelector;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a result was made. As text it is a URL's query in brackets, such as {@code
 * (n=Customer,Product&r=BOUGHT&k=4&m=poisson&w=quantity)}. Every node repeats that text, so the
 * names are single letters and defaults are left out.
 *
 * <p>A list of names is empty for '*', and null if the selection was a list of entities or pairs.
 *
 * @param nodes the labels, or those of the rows
 * @param columnNodes null too in a one-mode result
 * @param keys k and the configuration keys, with their values as text
 */
public record Settings(
    @Nullable List<String> nodes,
    @Nullable List<String> columnNodes,
    @Nullable List<String> relationships,
    Map<String, String> keys) {
  /** Those of a result of format 1. */
  public static final Settings UNKNOWN = new Settings(null, null, null, Map.of());

  // An index on the run takes values of up to 8 KB.
  private static final int LONGEST_TEXT = 4_000;
  private static final String ALL = "*";
  private static final Pattern ENTRY = Pattern.compile("([a-z])=([\\w.*%+,-]+)");

  // Stored values depend on these letters and their order.
  private enum Letter {
    K("k"),
    M("model"),
    W("relationshipWeightProperty"),
    D("defaultWeight"),
    A("aggregation"),
    O("order"),
    P("orderProperty"),
    F("refinement"),
    U("refinementRounds"),
    B("borders"),
    I("maxIterations"),
    S("randomSeed"),
    X("writeRelationships");

    private final String key;

    Letter(String key) {
      this.key = key;
    }

    private String text() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The names of the keys that are stored. */
  public static List<String> keyNames() {
    return Arrays.stream(Letter.values()).map(letter -> letter.key).toList();
  }

  /** Whether the result's nodes and relationships can be selected again. */
  public boolean hasSelection(boolean twoMode) {
    return relationships != null && allNodes(twoMode).isPresent();
  }

  Optional<NodeSelector> allNodes(boolean twoMode) {
    if (nodes == null || !twoMode) {
      return Optional.ofNullable(nodes).map(NodeSelector::ofNames);
    } else if (columnNodes == null) {
      return Optional.empty();
    }
    return Optional.of(
        NodeSelector.ofNames(
            nodes.isEmpty() || columnNodes.isEmpty()
                ? List.of()
                : Stream.concat(nodes.stream(), columnNodes.stream()).distinct().toList()));
  }

  /** If not, they are stored as unknown. */
  public boolean fit() {
    return fullText().length() <= LONGEST_TEXT;
  }

  String text() {
    return fit() ? fullText() : UNKNOWN.fullText();
  }

  private String fullText() {
    StringJoiner text = new StringJoiner("&", "(", ")");
    addNames(text, "n=", nodes);
    addNames(text, "c=", columnNodes);
    addNames(text, "r=", relationships);
    for (Letter letter : Letter.values()) {
      String value = keys.get(letter.key);
      if (value != null) {
        text.add(letter.text() + "=" + encode(value));
      }
    }
    return text.toString();
  }

  private static void addNames(StringJoiner text, String start, @Nullable List<String> names) {
    if (names != null) {
      text.add(
          start
              + (names.isEmpty()
                  ? ALL
                  : names.stream().map(Settings::encode).collect(Collectors.joining(","))));
    }
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace(ALL, "%2A");
  }

  /** Empty unless the text is exactly what some settings are stored as. */
  static Optional<Settings> parse(String text, boolean twoMode) {
    Map<String, String> entries = new HashMap<>();
    ENTRY.matcher(text).results().forEach(entry -> entries.put(entry.group(1), entry.group(2)));
    try {
      Map<String, String> keys = new HashMap<>();
      for (Letter letter : Letter.values()) {
        String value = entries.get(letter.text());
        if (value != null) {
          keys.put(letter.key, decode(value));
        }
      }
      Settings settings =
          new Settings(
              names(entries.get("n")),
              twoMode ? names(entries.get("c")) : null,
              names(entries.get("r")),
              keys);
      return Optional.of(settings).filter(parsed -> parsed.fullText().equals(text));
    } catch (IllegalArgumentException badEscapeOrName) {
      return Optional.empty();
    }
  }

  private static @Nullable List<String> names(@Nullable String text) {
    if (text == null) {
      return null;
    }
    return text.equals(ALL)
        ? List.of()
        : Pattern.compile(",").splitAsStream(text).map(Settings::decode).toList();
  }

  private static String decode(String text) {
    String name = URLDecoder.decode(text, StandardCharsets.UTF_8);
    if (name.isEmpty() || name.indexOf(0) >= 0) {
      throw new IllegalArgumentException("Neo4j has no such name.");
    }
    return name;
  }
}
