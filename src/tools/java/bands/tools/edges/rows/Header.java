package bands.tools.edges.rows;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import bands.tools.edges.format.Weights;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows, apart from what stands above them.
 *
 * @param names the columns' names, if the file gives any
 */
record Header(@Nullable Row names, List<Row> rows) {
  // A header with the usual names counts this far down, whatever stands above it.
  private static final int DEEPEST = 30;
  private static final Pattern LIKE_A_NAME =
      Pattern.compile("(?i).*(name|node|person|user|\\bid|_id)s?\\W*[12ab]?");

  static Header find(List<Row> all, ReadingContext reading) {
    Optional<Boolean> given = reading.flag("header");
    OptionalInt known =
        IntStream.range(0, given.orElse(true) ? Math.min(DEEPEST, all.size()) : 0)
            .filter(i -> isCertain(all, i))
            .findFirst();
    int first = known.orElseGet(() -> firstOfTable(all));
    if (first > 0) {
      reading.note(
          "Skipped "
              + (first == 1 ? "a title" : first + " rows")
              + " above the table, from "
              + all.get(0).quoted()
              + ".");
    }
    List<Row> table = all.subList(first, all.size());
    boolean present = known.isPresent() || given.orElseGet(() -> startsWithNames(table));
    reading.note(
        present ? "Line " + table.get(0).line() + " is the header." : "There is no header.");
    return present
        ? withNames(table.get(0), table.subList(1, table.size()))
        : new Header(null, table);
  }

  /** The number of columns. */
  int width() {
    return names == null ? Row.usualWidth(rows) : names.width();
  }

  /** The line on which the table starts. */
  int line() {
    return (names == null ? rows.get(0) : names).line();
  }

  /** A column's name, which is empty if it has none. */
  String name(int column) {
    return names == null ? "" : names.field(column);
  }

  /** What a message calls a column. */
  String label(int column) {
    return name(column).isEmpty() ? "column " + (column + 1) : ReadingContext.quote(name(column));
  }

  /** R gives its column of row numbers no place in the header. */
  private static Header withNames(Row names, List<Row> rows) {
    boolean shifted = Row.usualWidth(rows) == names.width() + 1 && Columns.countsRows(rows);
    return new Header(
        shifted
            ? Row.of(names.line(), Stream.concat(Stream.of(""), names.fields().stream()))
            : names,
        rows);
  }

  private static boolean isCertain(List<Row> all, int index) {
    Row row = all.get(index);
    if (ColumnNames.isKnownHeader(row)) {
      return !recurs(all, index)
          || (index == 0 && row.fields().stream().allMatch(ColumnNames::isKnown));
    }
    // R and pandas number the columns of a table that has no names for them.
    String joined = String.join(",", row.fields());
    return index == 0
        && (joined.matches(",0,1(,2)?|,?V1,V2(,V3)?")
            || (joined.matches("0,1(,2)?")
                && all.size() > 1
                && !Columns.isNumeric(all.subList(1, all.size()), 0)));
  }

  private static int firstOfTable(List<Row> all) {
    int width = Row.usualWidth(all);
    int first = 0;
    while (first < Math.min(DEEPEST, all.size() - 1) && isTitle(all, first, width)) {
      first++;
    }
    return first;
  }

  /** A title has another width than the table, and no node in it. */
  private static boolean isTitle(List<Row> all, int index, int width) {
    Row row = all.get(index);
    if (row.filled() < 2 || groupsNames(all, index)) {
      return true;
    }
    // A header is wider than its rows if its last columns are empty, and narrower if R wrote it.
    boolean overEmptyColumns = row.width() > width && row.width() == all.get(index + 1).written();
    return row.width() != width
        && !overEmptyColumns
        && !recurs(all, index)
        && !(row.width() == width - 1 && Columns.countsRows(all.subList(index + 1, all.size())));
  }

  /** Whether a row is the upper one of two headers, with gaps where its cells were merged. */
  private static boolean groupsNames(List<Row> all, int index) {
    Row upper = all.get(index);
    Row lower = all.get(index + 1);
    return upper.fields().lastIndexOf("") > 0
        && upper.filled() < lower.filled()
        && Stream.of(upper, lower)
            .flatMap(row -> row.fields().stream())
            .noneMatch(Weights::isNumber)
        && !recurs(all, index)
        && !recurs(all, index + 1);
  }

  /** Whether one of a row's first two fields is a node in a later row. */
  private static boolean recurs(List<Row> rows, int index) {
    Set<String> names =
        Stream.of(0, 1)
            .map(rows.get(index)::field)
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
    return rows.stream()
        .skip(index + 1L)
        .filter(row -> names.contains(row.field(0)) || names.contains(row.field(1)))
        .anyMatch(row -> !ColumnNames.isKnownHeader(row));
  }

  private static boolean startsWithNames(List<Row> table) {
    Row first = table.get(0);
    List<Row> rest = table.subList(1, table.size());
    if (rest.isEmpty() && first.width() > 1) {
      boolean likeAnEdge =
          first.width() == 2 || (first.width() == 3 && Weights.isNumber(first.field(2)));
      throw new Unreadable(
          first.line(),
          "there are no rows below these names, so the table is empty. Save it again with its"
              + " rows.",
          likeAnEdge
              ? List.of(new Choice("header", "false", "the line is the only edge"))
              : List.of());
    }
    if (rest.isEmpty() || recurs(table, 0) || first.fields().stream().anyMatch(Weights::isNumber)) {
      return false;
    }
    if (IntStream.range(0, first.width()).anyMatch(column -> Columns.isNumeric(rest, column))
        || first.fields().stream().limit(2).allMatch(LIKE_A_NAME.asMatchPredicate())) {
      return true;
    }
    // As an edge, the row would be a pair on its own. That is a header's look, unless there are
    // more.
    Map<String, Long> degrees =
        rest.stream()
            .flatMap(row -> row.fields().stream())
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    if (rest.stream()
        .anyMatch(
            row ->
                row.fields().stream()
                    .limit(2)
                    .allMatch(name -> degrees.getOrDefault(name, 0L) == 1))) {
      throw new Unreadable(
          first.line(),
          first.quoted() + " may be a header or an edge.",
          List.of(
              new Choice("header", "true", "it is a header"),
              new Choice("header", "false", "it is an edge")));
    }
    return true;
  }
}
