package bands.neo4j.config;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of {@link ResultSettings}: a URL's query in brackets, such as {@code
 * (n=Customer,Product&r=BOUGHT&k=4&m=poisson&w=quantity)}. Every node repeats this text, so the
 * names are single letters. The labels come first as n, the column labels as c and the types as r;
 * each {@link Key} knows its own letter.
 */
public final class SettingsText {
  // An index on the run takes values of up to 8 KB, and this leaves ample room below that.
  private static final int LONGEST = 4_000;
  private static final String ALL = "*";
  private static final Pattern ENTRY = Pattern.compile("([a-z])=([\\w.*%+,-]+)");
  private static final Pattern COMMA = Pattern.compile(",");

  private SettingsText() {}

  /** Whether the settings are short enough to be stored. */
  public static boolean fits(ResultSettings settings) {
    return fullText(settings).length() <= LONGEST;
  }

  /** The text to store. Settings that do not fit are stored as unknown. */
  public static String of(ResultSettings settings) {
    return fullText(fits(settings) ? settings : ResultSettings.unknown(settings.twoMode()));
  }

  private static String fullText(ResultSettings settings) {
    Configuration keys = settings.configuration();
    return fullText(settings, key -> keys.has(key) ? Key.toCypher(keys.get(key)).toString() : null);
  }

  private static String fullText(
      ResultSettings settings, Function<Key<?>, @Nullable String> values) {
    StringJoiner text = new StringJoiner("&", "(", ")");
    addNames(text, "n=", settings.nodes());
    addNames(text, "c=", settings.columnNodes());
    addNames(text, "r=", settings.relationships());
    for (Key<?> key : Keys.STORED) {
      String value = values.apply(key);
      if (value != null) {
        text.add(key.letter() + "=" + encode(value));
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
                  : names.stream().map(SettingsText::encode).collect(Collectors.joining(","))));
    }
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace(ALL, "%2A");
  }

  /**
   * Reads stored settings. Anyone with write access can edit them, so they are checked as strictly
   * as a user's configuration.
   *
   * @return empty unless the text is valid, and laid out exactly as the plugin writes it
   */
  public static Optional<ResultSettings> parse(String text, boolean twoMode) {
    Map<String, String> entries = new HashMap<>();
    ENTRY.matcher(text).results().forEach(entry -> entries.put(entry.group(1), entry.group(2)));
    Function<Key<?>, @Nullable String> values =
        key -> entries.containsKey(key.letter()) ? decode(entries.get(key.letter())) : null;
    try {
      Configuration configuration = Configuration.EMPTY;
      for (Key<?> key : Keys.STORED) {
        configuration = withStored(configuration, key, values.apply(key));
      }
      boolean orderSuitsMode = configuration.toOptions(twoMode).order().suits(twoMode);
      ResultSettings settings =
          new ResultSettings(
              twoMode,
              names(entries.get("n")),
              twoMode ? names(entries.get("c")) : null,
              names(entries.get("r")),
              configuration);
      // The values go back as they were spelt, because Java versions print some doubles
      // differently.
      return orderSuitsMode && fullText(settings, values).equals(text)
          ? Optional.of(settings)
          : Optional.empty();
    } catch (IllegalArgumentException invalid) {
      return Optional.empty();
    }
  }

  private static <T> Configuration withStored(
      Configuration configuration, Key<T> key, @Nullable String text) {
    return text == null ? configuration : configuration.with(key, key.parseStored(text));
  }

  private static @Nullable List<String> names(@Nullable String text) {
    if (text == null) {
      return null;
    }
    return text.equals(ALL)
        ? List.of()
        : COMMA.splitAsStream(text).map(SettingsText::decode).toList();
  }

  private static String decode(String text) {
    String name = URLDecoder.decode(text, StandardCharsets.UTF_8);
    if (name.isEmpty() || name.indexOf(0) >= 0) {
      throw new IllegalArgumentException("Neo4j has no such name.");
    }
    return name;
  }
}
