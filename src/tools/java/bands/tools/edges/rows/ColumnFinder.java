package bands.tools.edges.rows;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.Unreadable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds an edge list's columns where the header names them, or where only one reading is plausible.
 * Otherwise it refuses the file with the likely values of -Dcolumns.
 */
final class ColumnFinder {
  // Each offer is tried on the whole file, and the user has to read them all.
  private static final int MOST_OFFERS = 6;
  private static final int MOST_COLUMNS_OFFERED = 8;

  private final Header table;
  private final List<Row> rows;
  private final Optional<Integer> namedWeight;
  // The columns that may be an end, or a weight that the header does not name.
  private final List<Integer> free;

  /** Prepares the search. If the first column is a time, it is neither a node nor a weight. */
  ColumnFinder(Header table, boolean timed) {
    this.table = table;
    rows = table.rows();
    namedWeight = Optional.ofNullable(table.names()).flatMap(ColumnNames::weight);
    // Under a header, a column without a name is a row number, as pandas and R write it.
    List<Row> telling = table.names() == null ? rows : List.of(table.names());
    List<Integer> filled =
        IntStream.range(0, table.width())
            .filter(column -> telling.stream().anyMatch(row -> !row.field(column).isEmpty()))
            .filter(
                column -> column < 2 || rows.stream().anyMatch(row -> !row.field(column).isEmpty()))
            .filter(column -> column != namedWeight.orElse(Columns.NONE))
            .boxed()
            .toList();
    boolean numbered =
        table.name(0).matches("(?i)\\W*(_?id|index|row|n[or]?)\\W*") && Columns.countsRows(rows);
    free =
        filled.size() > 2 && filled.get(0) == 0 && (timed || numbered)
            ? filled.subList(1, filled.size())
            : filled;
  }

  Columns find() {
    if (free.size() < 2) {
      throw new Unreadable(
          table.line(),
          "the table needs two columns of names, a source and a target. If the separator is wrong,"
              + " give -Dseparator; if the columns are, -Dcolumns.");
    }
    List<Integer> ends = namedEnds().or(this::onlyPlausibleEnds).orElseThrow(this::askForEnds);
    return new Columns(ends.get(0), ends.get(1), namedWeight.orElseGet(() -> unnamedWeight(ends)));
  }

  /** A start and an end after two other columns are times. */
  private Optional<List<Integer>> namedEnds() {
    return Optional.ofNullable(table.names())
        .flatMap(ColumnNames::ends)
        .filter(
            ends ->
                !table.name(ends.get(0)).equalsIgnoreCase("start")
                    || free.indexOf(ends.get(0)) < 2);
  }

  private Optional<List<Integer>> onlyPlausibleEnds() {
    List<Integer> firstTwo = free.subList(0, 2);
    List<Integer> rest =
        free.stream().skip(2).filter(column -> !ColumnNames.isDetail(table.name(column))).toList();
    if (rest.isEmpty() || areNamedAsEnds(firstTwo) || holdSameNames(firstTwo)) {
      return Optional.of(firstTwo);
    }
    int third = rest.get(0);
    List<Integer> outer = List.of(free.get(0), third);
    if (outer.stream().allMatch(this::isNumeric) && !isNumeric(free.get(1))) {
      // "1 likes 2" looks like "1 apple 2", since ids and small weights have the same values.
      boolean shared = Columns.shareMost(rows, free.get(0), third);
      int words = distinct(free.get(1));
      // One word on every row is a verb or an arrow. With a few words, only the user can tell.
      if (words == 1 || (shared && words < distinct(third))) {
        return Optional.of(outer).filter(pair -> shared && words == 1);
      }
    }
    // A verb may stand between the ends, or a weight or a date before them.
    List<List<Integer>> others =
        Stream.of(outer, List.of(free.get(1), third)).filter(this::holdSameNames).toList();
    if (others.size() == 1 && rest.stream().skip(1).noneMatch(this::holdsNames)) {
      return Optional.of(others.get(0));
    }
    return Optional.of(firstTwo).filter(pair -> isUsualOrder(pair, rest));
  }

  private boolean areNamedAsEnds(List<Integer> pair) {
    String source = table.name(pair.get(0));
    String target = table.name(pair.get(1));
    return table.names() != null
        && (ColumnNames.areOneKind(source, target) || ColumnNames.areTwoKinds(source, target));
  }

  /** Whether two columns of text draw on the same names, and one is no copy of the other. */
  private boolean holdSameNames(List<Integer> pair) {
    int first = pair.get(0);
    int second = pair.get(1);
    return pair.stream().noneMatch(this::isNumeric)
        && Columns.shareMost(rows, first, second)
        && rows.stream().anyMatch(row -> !row.field(first).equals(row.field(second)));
  }

  /** Whether the rows have the usual form of an edge list: two nodes, and then numbers. */
  private boolean isUsualOrder(List<Integer> firstTwo, List<Integer> rest) {
    boolean onlyNumbersFollow = rest.stream().noneMatch(this::holdsNames);
    return table.names() == null
        ? onlyNumbersFollow || firstTwo.stream().allMatch(this::isNumeric)
        : onlyNumbersFollow && (rest.size() == 1 || firstTwo.stream().allMatch(this::holdsNames));
  }

  private Unreadable askForEnds() {
    List<Integer> varied = free.stream().filter(column -> distinct(column) > 1).toList();
    List<Integer> named = varied.stream().filter(this::holdsNames).toList();
    // Numbers are offered as nodes where they come first, or where there are too few names.
    List<Integer> likely =
        (varied.size() < 2 ? free : varied)
            .stream()
                .filter(
                    column ->
                        named.size() < 2 || named.contains(column) || free.indexOf(column) < 2)
                .limit(MOST_COLUMNS_OFFERED)
                .toList();
    List<List<Integer>> pairs = new ArrayList<>();
    for (int second = 1; second < likely.size(); second++) {
      for (int first = 0; first < second; first++) {
        pairs.add(List.of(likely.get(first), likely.get(second)));
      }
    }
    return new Unreadable(
        table.line(),
        "it is not clear which two columns the edges join."
            + (named.size() < 2 && free.size() > 3
                ? " If this is a table, put the names of its rows in the first column."
                : ""),
        pairs.stream()
            .sorted(
                Comparator.comparing((List<Integer> pair) -> !named.containsAll(pair))
                    .thenComparing(pair -> !holdSameNames(pair)))
            .limit(MOST_OFFERS)
            .map(this::offer)
            .toList());
  }

  private Choice offer(List<Integer> ends) {
    List<Integer> measures = measures(ends);
    int weight = namedWeight.orElse(measures.size() == 1 ? measures.get(0) : Columns.NONE);
    return new Columns(ends.get(0), ends.get(1), weight).asChoice(table);
  }

  /** The weights are the third column of three, or the first further one if there is no header. */
  private int unnamedWeight(List<Integer> ends) {
    List<Integer> others = free.stream().filter(column -> !ends.contains(column)).toList();
    List<Integer> measures = measures(ends);
    // Beside a named source and target, several unknown numbers are properties of the edge.
    boolean onlyProperties = measures.size() > 1 && namedEnds().isPresent();
    if (measures.isEmpty() || onlyProperties || isIdOf(others.get(0), ends.get(0))) {
      return Columns.NONE;
    }
    if (others.size() == 1 || (table.names() == null && measures.contains(others.get(0)))) {
      return others.get(0);
    }
    throw new Unreadable(
        table.line(),
        "the numbers in "
            + measures.stream()
                .limit(MOST_OFFERS)
                .map(table::label)
                .collect(Collectors.joining(" or "))
            + " may be the weights.",
        Stream.concat(Stream.of(Columns.NONE), measures.stream())
            .limit(MOST_OFFERS)
            .map(weight -> new Columns(ends.get(0), ends.get(1), weight).asChoice(table))
            .toList());
  }

  /** The columns beside these ends whose numbers may measure closeness. */
  private List<Integer> measures(List<Integer> ends) {
    return free.stream()
        .filter(column -> !ends.contains(column) && !holdsNames(column))
        .filter(column -> !ColumnNames.isDetail(table.name(column)))
        .filter(column -> !Columns.holdsTimes(rows, column))
        .filter(column -> column > 0 || !Columns.countsRows(rows))
        .toList();
  }

  /** Whether a column only gives each source a second id, as the next does for each target. */
  private boolean isIdOf(int column, int source) {
    int sources = distinct(source);
    return table.width() > column + 1
        && Columns.shareMost(rows, column, column + 1)
        && sources > 2
        && sources < rows.size()
        && distinct(column) == sources
        && rows.stream()
                .map(row -> List.of(row.field(source), row.field(column)))
                .distinct()
                .count()
            == sources;
  }

  private boolean holdsNames(int column) {
    return !isNumeric(column) || ColumnNames.isId(table.name(column));
  }

  private boolean isNumeric(int column) {
    return Columns.isNumeric(rows, column);
  }

  private int distinct(int column) {
    return Row.values(rows, column).size();
  }
}
