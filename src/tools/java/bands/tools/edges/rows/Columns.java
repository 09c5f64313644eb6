package bands.tools.edges.rows;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import bands.tools.edges.format.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has its sources, its targets and perhaps its weights, counted from 0.
 *
 * @param weight {@link #NONE} if there are no weights
 */
record Columns(int source, int target, int weight) {
  static final int NONE = -1;

  private static final double FIRST_TIMESTAMP = 3e8;

  /** Whether most of the column's first values are numbers. */
  static boolean isNumeric(List<Row> rows, int column) {
    List<Row> sample = rows.subList(0, Math.min(1_000, rows.size()));
    return 2 * sample.stream().filter(row -> Weights.isNumber(row.field(column))).count()
        > sample.size();
  }

  /** The columns that the option gives, or else those that are found. */
  static Columns of(Header table, Supplier<Columns> found, ReadingContext reading) {
    Columns columns =
        reading.option("columns").map(given -> given(given, table.names())).orElseGet(found);
    reading.note("Edges join " + columns.describe(table) + ".");
    String unused =
        IntStream.range(0, table.width())
            .filter(
                column ->
                    column != columns.source
                        && column != columns.target
                        && column != columns.weight)
            .mapToObj(table::label)
            .collect(Collectors.joining(", "));
    if (!unused.isEmpty()) {
      reading.note("Not used: " + unused + ". -Dcolumns=SOURCE,TARGET,WEIGHT picks others.");
    }
    return columns;
  }

  private String describe(Header table) {
    return table.label(source)
        + " and "
        + table.label(target)
        + (weight == NONE ? ", without weights" : ", with the weights in " + table.label(weight));
  }

  /** The choice that selects these columns. */
  Choice asChoice(Header table) {
    String option =
        IntStream.of(source, target, weight)
            .filter(column -> column != NONE)
            .mapToObj(column -> argument(table, column))
            .collect(Collectors.joining(","));
    return new Choice("columns", option, "edges join " + describe(table));
  }

  /** A column's name if it is unique and safe in any shell, or else its number. */
  private static String argument(Header table, int column) {
    String name = table.name(column);
    long uses =
        IntStream.range(0, table.width())
            .mapToObj(table::name)
            .filter(name::equalsIgnoreCase)
            .count();
    if (uses == 1 && name.matches("[A-Za-z_]\\w*")) {
      return name;
    }
    // A name takes precedence over a number, so a zero keeps 1 from meaning the column named 1.
    String number = String.valueOf(column + 1);
    return table.names() != null && table.names().fields().contains(number) ? "0" + number : number;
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
                  return named == NONE && name.matches("0?[1-9]\\d{0,5}")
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

  /** Whether the first column numbers the rows, from 0 or from 1. */
  static boolean countsRows(List<Row> rows) {
    return rows.size() > 1
        && IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).field(0).equals(String.valueOf(first + i))));
  }

  /** Whether at least half of one column's distinct values are also in the other. */
  static boolean shareMost(List<Row> rows, int first, int second) {
    Set<String> firsts = Row.values(rows, first);
    Set<String> seconds = Row.values(rows, second);
    return 2 * firsts.stream().filter(seconds::contains).count()
        >= Math.min(firsts.size(), seconds.size());
  }

  /** Whether a column has only Unix times, or only years. */
  static boolean holdsTimes(List<Row> rows, int column) {
    return rows.stream().allMatch(row -> Row.id(row.field(column)) > FIRST_TIMESTAMP)
        || rows.stream().allMatch(row -> row.field(column).matches("(19|20)\\d\\d"));
  }
}
