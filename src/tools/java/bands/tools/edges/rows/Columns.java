package bands.tools.edges.rows;

import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import bands.tools.edges.format.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has its sources, its targets and perhaps its weights, counted from 0.
 *
 * @param weight {@link #NONE} if there are no weights
 */
record Columns(int source, int target, int weight) {
  static final int NONE = -1;

  private static final String NODE = "(node|vertex|id|name|person|user|character)";
  private static final Pattern SOURCE =
      Pattern.compile(
          "(source|src|from|start|origin|sender)"
              + NODE
              + "{0,2}|"
              + NODE
              + "{1,2}(1|a|from|source)");
  private static final Pattern TARGET =
      Pattern.compile(
          "(target|tgt|dst|dest|destination|to|end|receiver|recipient)"
              + NODE
              + "{0,2}|"
              + NODE
              + "{1,2}(2|b|to|target)");
  private static final Pattern WEIGHT =
      Pattern.compile(
          "(edge)?(weight|weights|w|value|count|strength|score|freq|frequency|rating|similarity)|(combined|total)(score|weight)");
  // Numbers that are no measure of closeness.
  private static final Pattern NO_WEIGHT =
      Pattern.compile(
          "(?i)(.*[^a-z]|.*(?-i:[a-z](?=[A-Z])))?(time|timestamp|datetime|date|year|since|duration|distance|dist|km|miles|length|cost|type|label|id)([^a-z].*)?");
  private static final double FIRST_TIMESTAMP = 3e8;

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static int find(@Nullable Row names, Pattern pattern) {
    return names == null
        ? NONE
        : IntStream.range(0, names.width())
            .filter(column -> pattern.matcher(plain(names.field(column))).matches())
            .findFirst()
            .orElse(NONE);
  }

  static boolean isKnownHeader(Row row) {
    return Stream.of(SOURCE, TARGET, WEIGHT).filter(pattern -> find(row, pattern) != NONE).count()
        >= 2;
  }

  static boolean isKnownName(String name) {
    return Stream.of(SOURCE, TARGET, WEIGHT)
        .anyMatch(pattern -> pattern.matcher(plain(name)).matches());
  }

  /** Whether most of the column's first values are numbers. */
  static boolean isNumeric(List<Row> rows, int column) {
    List<Row> sample = rows.subList(0, Math.min(1_000, rows.size()));
    return 2 * sample.stream().filter(row -> Weights.isNumber(row.field(column))).count()
        > sample.size();
  }

  /** The columns. A time in the first is neither a node nor a weight, unless the option says so. */
  static Columns of(Header table, boolean timed, ReadingContext reading) {
    int width = table.width();
    Columns columns =
        reading
            .option("columns")
            .map(given -> given(given, table.names()))
            .orElseGet(() -> guess(table, width, timed));
    IntFunction<String> name =
        column ->
            table.names() == null || table.names().field(column).isEmpty()
                ? "column " + (column + 1)
                : ReadingContext.quote(table.names().field(column));
    reading.note(
        "Edges join "
            + name.apply(columns.source)
            + " and "
            + name.apply(columns.target)
            + (columns.weight == NONE
                ? ", without weights."
                : ", with the weights in " + name.apply(columns.weight) + "."));
    String unused =
        IntStream.range(0, width)
            .filter(
                column ->
                    column != columns.source
                        && column != columns.target
                        && column != columns.weight)
            .mapToObj(name)
            .collect(Collectors.joining(", "));
    if (!unused.isEmpty()) {
      reading.note("Not used: " + unused + ". -Dcolumns=SOURCE,TARGET,WEIGHT picks others.");
    }
    return columns;
  }

  private static Columns given(String option, @Nullable Row names) {
    int[] columns =
        Pattern.compile(",")
            .splitAsStream(option)
            .map(String::strip)
            .mapToInt(
                name -> {
                  int named =
                      names == null
                          ? NONE
                          : IntStream.range(0, names.width())
                              .filter(column -> names.field(column).equalsIgnoreCase(name))
                              .findFirst()
                              .orElse(NONE);
                  return named == NONE && name.matches("[1-9]\\d{0,5}")
                      ? Integer.parseInt(name) - 1
                      : named;
                })
            .toArray();
    if (columns.length < 2
        || columns.length > 3
        || Arrays.stream(columns).filter(column -> column != NONE).distinct().count()
            < columns.length) {
      throw new Unreadable(
          "-Dcolumns is "
              + ReadingContext.quote(option)
              + ". Give the source, the target and perhaps the weight, by number from 1"
              + (names == null ? "." : " or by name: " + names.quoted() + "."));
    }
    return new Columns(columns[0], columns[1], columns.length > 2 ? columns[2] : NONE);
  }

  private static Columns guess(Header table, int width, boolean timed) {
    Row names = table.names();
    int weight = find(names, WEIGHT);
    List<Integer> free =
        new ArrayList<>(filled(table, width).filter(column -> column != weight).boxed().toList());
    if (free.size() < 2) {
      throw new Unreadable(
          (names == null ? table.rows().get(0) : names).line(),
          "the table needs two columns of names, a source and a target. If the separator is wrong,"
              + " give -Dseparator; if the columns are, -Dcolumns.");
    }
    boolean numbered =
        names != null
            && plain(names.field(0)).matches("id|index|row|n[or]?")
            && countsRows(table.rows());
    if (free.size() > 2 && free.get(0) == 0 && (timed || numbered)) {
      free.remove(0);
    }
    List<Integer> ends = namedEnds(names, free).orElseGet(() -> likeliestEnds(table.rows(), free));
    free.removeAll(ends);
    return new Columns(
        ends.get(0),
        ends.get(1),
        weight != NONE
                || free.isEmpty()
                || !holdsWeights(table, free)
                || isIdOf(table, free.get(0), ends.get(0))
            ? weight
            : free.get(0));
  }

  /**
   * One such name alone may mean something else, and so may a start and an end after two other
   * columns.
   */
  private static Optional<List<Integer>> namedEnds(@Nullable Row names, List<Integer> free) {
    int source = find(names, SOURCE);
    int target = find(names, TARGET);
    boolean times =
        names != null
            && source != NONE
            && plain(names.field(source)).equals("start")
            && free.indexOf(source) >= 2;
    return source == NONE || target == NONE || times
        ? Optional.empty()
        : Optional.of(List.of(source, target));
  }

  /**
   * The first two, unless the values show a number before them, or an arrow or a verb between them.
   */
  private static List<Integer> likeliestEnds(List<Row> rows, List<Integer> free) {
    if (free.size() > 2 && !isNumeric(rows, free.get(1))) {
      if (isNumeric(rows, free.get(0)) && shareNames(rows, free.get(1), free.get(2))) {
        return List.of(free.get(1), free.get(2));
      }
      if (shareNames(rows, free.get(0), free.get(2))
          && !shareNames(rows, free.get(0), free.get(1))
          && distinct(rows, free.get(1)) < distinct(rows, free.get(2))) {
        return List.of(free.get(0), free.get(2));
      }
    }
    return List.of(free.get(0), free.get(1));
  }

  private static long distinct(List<Row> rows, int column) {
    return rows.stream().map(row -> row.field(column)).distinct().count();
  }

  /** Whether the first column numbers the rows, from 0 or from 1. */
  static boolean countsRows(List<Row> rows) {
    return rows.size() > 1
        && IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).field(0).equals(String.valueOf(first + i))));
  }

  /** Under a header, a column without a name is a row number, as pandas and R write it. */
  private static IntStream filled(Header table, int width) {
    List<Row> rows = table.names() == null ? table.rows() : List.of(table.names());
    return IntStream.range(0, width)
        .filter(column -> rows.stream().anyMatch(row -> !row.field(column).isEmpty()));
  }

  private static boolean shareNames(List<Row> rows, int first, int second) {
    Set<String> names = Row.values(rows, first);
    return rows.stream().anyMatch(row -> names.contains(row.field(second)));
  }

  /** Whether the first of the other columns is the weights, although no name says so. */
  private static boolean holdsWeights(Header table, List<Integer> others) {
    int column = others.get(0);
    return isNumeric(table.rows(), column)
        && !holdsTimes(table.rows(), column)
        && !(column == 0 && countsRows(table.rows()))
        && (table.names() == null
            || (others.size() == 1 && !NO_WEIGHT.matcher(table.names().field(column)).matches()));
  }

  /** Whether a column has only Unix times, or only years. */
  static boolean holdsTimes(List<Row> rows, int column) {
    return rows.stream().allMatch(row -> Row.id(row.field(column)) > FIRST_TIMESTAMP)
        || rows.stream().allMatch(row -> row.field(column).matches("(19|20)\\d\\d"));
  }

  /** Whether a column only gives each source a second id, as the next does for each target. */
  private static boolean isIdOf(Header table, int column, int source) {
    List<Row> rows = table.rows();
    long sources = distinct(rows, source);
    return table.width() > column + 1
        && shareNames(rows, column, column + 1)
        && sources > 2
        && sources < rows.size()
        && distinct(rows, column) == sources
        && rows.stream()
                .map(row -> List.of(row.field(source), row.field(column)))
                .distinct()
                .count()
            == sources;
  }

  static boolean namesWeights(Row row) {
    return find(row, WEIGHT) != NONE;
  }
}
