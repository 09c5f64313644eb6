package bands.tools.edges.rows;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the names in a header say of their columns. */
final class ColumnNames {
  private static final String NODE = "(node|vertex|id|name|person|user|character)";
  private static final Predicate<String> SOURCE =
      plain(
          "(source|src|from|start|origin|sender)"
              + NODE
              + "{0,2}|"
              + NODE
              + "{1,2}(1|a|from|source)");
  private static final Predicate<String> TARGET =
      plain(
          "(target|tgt|dst|dest|destination|to|end|receiver|recipient)"
              + NODE
              + "{0,2}|"
              + NODE
              + "{1,2}(2|b|to|target)");
  private static final Predicate<String> WEIGHT =
      plain(
          "(edge)?(weight|weights|w|value|count|strength|score|freq|frequency|rating|similarity)|(combined|total)(score|weight)|qty|quantity");

  // Neo4j's own names come first, since a property beside them may be called "source".
  private static final List<List<Predicate<String>>> ENDS =
      List.of(
          List.of(exact(".*:START_ID([({].*)?"), exact(".*:END_ID([({].*)?")),
          List.of(exact("_start(:id)?"), exact("_end(:id)?")),
          List.of(SOURCE, TARGET),
          List.of(plain("subject"), plain("object")));
  private static final Pattern ID_SPACE = Pattern.compile("(?i):(?:START|END)_ID\\(([^)]*)\\)");
  // Neo4j's tools write a property's type after its name.
  private static final Pattern TYPE =
      Pattern.compile("(?i):(byte|short|int|long|float|double|boolean|string|id|label)$");

  private static final Predicate<String> ID = word("id|suid");
  private static final Predicate<String> DETAIL =
      word(
          "time|timestamp|datetime|date|year|since|duration|distance|dist|km|miles|length|cost|type|label|ignore|notes?|remarks?|comments?");

  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
  // These words tell the two ends of an edge apart, and say nothing of their kind.
  private static final Pattern ROLE =
      Pattern.compile(
          ".|source|src|from|start|origin|sender|von|target|tgt|dst|dest|destination|to|end|receiver|recipient|nach|who|whom|subject|object|friend|follow(s|er|ee|ed|ing)|parent|child|manager|boss|citing|cited|caller|callee|neighbou?r|partner|winner|loser|trust[eo]r|trustee|head|tail|other|first|second|left|right|home|away|ego|alter");
  private static final Pattern ANYONE = Pattern.compile("|node|vertex|user|person|member|employee");
  private static final Pattern AGENT =
      Pattern.compile(
          "user|customer|client|person|member|author|actor|student|listener|reader|reviewer|voter|order|basket|site|plot|sample|plant|doc|document");
  private static final Pattern THING =
      Pattern.compile(
          "item|movie|film|product|book|song|track|artist|album|game|anime|business|place|venue|event|group|paper|article|course|tag|species|taxon|genus|pollinator|word|term");

  private ColumnNames() {}

  private static Predicate<String> exact(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).asMatchPredicate();
  }

  /** Matches a whole name, whatever its letter case, its punctuation and its type. */
  private static Predicate<String> plain(String pattern) {
    Predicate<String> test = exact(pattern);
    return name -> test.test(untyped(name).replaceAll("[^\\p{L}\\p{N}]", ""));
  }

  /** Matches a name that has one of the words, as road_km and roadKm have km. */
  private static Predicate<String> word(String words) {
    Predicate<String> test = exact(words);
    return name -> BETWEEN_WORDS.splitAsStream(name).anyMatch(test);
  }

  static String untyped(String name) {
    return TYPE.matcher(name).replaceFirst("");
  }

  private static Optional<Integer> find(Row names, Predicate<String> test) {
    return IntStream.range(0, names.width())
        .filter(column -> test.test(names.field(column)))
        .boxed()
        .findFirst();
  }

  /** The columns that are called the source and the target. One name alone is not enough. */
  static Optional<List<Integer>> ends(Row names) {
    return ENDS.stream()
        .map(pair -> pair.stream().flatMap(end -> find(names, end).stream()).toList())
        .filter(found -> found.size() == 2)
        .findFirst();
  }

  static Optional<Integer> weight(Row names) {
    return find(names, WEIGHT);
  }

  /** Whether the row names two of the source, the target and the weight. */
  static boolean isKnownHeader(Row row) {
    return ends(row).isPresent()
        || (weight(row).isPresent() && find(row, SOURCE.or(TARGET)).isPresent());
  }

  static boolean isKnown(String name) {
    return SOURCE.or(TARGET).or(WEIGHT).test(name);
  }

  /** Whether the column's numbers stand for something, instead of measuring it. */
  static boolean isId(String name) {
    return ID.test(name);
  }

  /** Whether the column tells something of an edge that is neither an end nor a closeness. */
  static boolean isDetail(String name) {
    return DETAIL.test(name);
  }

  /** The group within which the ids of a column for neo4j-admin are unique, if it names one. */
  static Optional<String> idSpace(String name) {
    Matcher space = ID_SPACE.matcher(name);
    return space.find() ? Optional.of(space.group(1)) : Optional.empty();
  }

  /** Whether the names are a pair, such as from and to, gene1 and gene2, or user and friend. */
  static boolean areOneKind(String source, String target) {
    if (ends(Row.of(0, Stream.of(source, target))).isPresent()) {
      return idSpace(source).equals(idSpace(target));
    }
    String first = noun(source);
    String second = noun(target);
    if (first.isEmpty() || second.isEmpty()) {
      return ANYONE.matcher(first + second).matches();
    }
    return first.endsWith(second) || second.endsWith(first);
  }

  /** Whether the names are known as two kinds of node, such as userId and movieId. */
  static boolean areTwoKinds(String source, String target) {
    String first = noun(source);
    String second = noun(target);
    return (AGENT.matcher(first).matches() && THING.matcher(second).matches())
        || (THING.matcher(first).matches() && AGENT.matcher(second).matches());
  }

  /** A name without the words that mark it as an id, or as one end of an edge. */
  private static String noun(String name) {
    return BETWEEN_WORDS
        .splitAsStream(untyped(name))
        .map(
            word ->
                word.toLowerCase(Locale.ROOT).replaceFirst("(^|(?<=..))(id|no|nr|name|title)$", ""))
        .filter(word -> !ROLE.matcher(word).matches())
        .collect(Collectors.joining());
  }
}
