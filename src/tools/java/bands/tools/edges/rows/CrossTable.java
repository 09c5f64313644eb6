package bands.tools.edges.rows;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a table, with one kind of node down its side and another across, from an edge list. */
final class CrossTable {
  // Few edge lists have so many columns of numbers after the first.
  private static final int WIDE = 5;
  private static final int DEEPEST_HEADER = 30;
  private static final int SAMPLE = 1_000;
  private static final String OR_LIST = " If it is an edge list, name its columns with -Dcolumns.";

  private final Row header;
  private final String corner;
  private final List<String> names;
  private final List<Row> rows;
  private final Set<String> side;

  private CrossTable(Row header, List<Row> rows) {
    this.header = header;
    this.rows = rows;
    // R leaves the corner out.
    boolean cornerless = Row.usualWidth(rows) == header.width() + 1 && !header.field(0).isEmpty();
    corner = cornerless ? "" : header.field(0);
    names = header.fields().subList(cornerless ? 0 : 1, header.width());
    side = Row.values(rows, 0);
  }

  /** The number of rows above the header. */
  private static int titles(List<Row> all, int width) {
    return (int)
        all.stream()
            .limit(DEEPEST_HEADER)
            .takeWhile(row -> row.filled() < 2 || row.width() < width - 1)
            .count();
  }

  /** The graph of a table or a matrix that has its rows' names in the last column, or nothing. */
  static Optional<FileGraph> readWithNamesLast(List<Row> all, ReadingContext reading) {
    int last = Row.usualWidth(all) - 1;
    int titles = titles(all, last + 1);
    if (last < 3 || all.size() - titles < 3) {
      return Optional.empty();
    }
    Row header = all.get(titles);
    List<Row> rows = all.subList(titles + 1, all.size());
    if (Columns.countsRows(rows)
        || ColumnNames.isKnownHeader(header)
        || ColumnNames.areTwoKinds(header.field(0), header.field(1))
        || TableCells.isCell(header.field(0))
        || !rows.stream().allMatch(row -> hasCellsAndThenAName(row, last))
        || Row.values(rows, last).size() < rows.size()) {
      return Optional.empty();
    }
    List<Row> turned =
        all.stream()
            .skip(titles)
            .map(
                row ->
                    Row.of(
                        row.line(),
                        IntStream.concat(IntStream.of(last), IntStream.range(0, last))
                            .mapToObj(row::field)))
            .toList();
    CrossTable table = new CrossTable(turned.get(0), turned.subList(1, turned.size()));
    // Ids, a weight and a label look the same, but for the zeros and an empty corner.
    if (!table.corner.isEmpty() && !table.isSparse(1)) {
      table.ask(reading);
    }
    reading.note("The last column names the rows.");
    return SquareMatrix.read(turned, reading).or(() -> read(turned, reading));
  }

  private static boolean hasCellsAndThenAName(Row row, int last) {
    return row.width() == last + 1
        && !TableCells.isCell(row.field(last))
        && row.fields().stream().limit(last).allMatch(TableCells::isCell);
  }

  /** The table's graph, or nothing if the rows are no table. */
  static Optional<FileGraph> read(List<Row> all, ReadingContext reading) {
    int width = Math.max(3, Row.usualWidth(all));
    int titles = titles(all, width);
    if (all.size() - titles < (width > WIDE ? 2 : 3)) {
      return Optional.empty();
    }
    CrossTable table = new CrossTable(all.get(titles), all.subList(titles + 1, all.size()));
    if (!table.hasCells() || !table.isOne(reading)) {
      return Optional.empty();
    }
    if (titles > 0) {
      reading.note("Skipped what stands above the table, from " + all.get(0).quoted() + ".");
    }
    return Optional.of(new TableCells(table.corner, table.names, table.rows).read(reading));
  }

  private boolean isWide() {
    return names.size() >= WIDE;
  }

  /** Whether numbers stand under names that are not those of an edge list's columns. */
  private boolean hasCells() {
    if (names.size() < 2
        || ColumnNames.isKnownHeader(header)
        || (!isWide() && names.stream().anyMatch(ColumnNames::isKnown))) {
      return false;
    }
    // A stray word is named later, with its line. A column of them is an edge list's targets.
    return share(1, names.size(), TableCells::isCell) > 0.75
        && (share(1, 1, TableCells::isCell) > 0.5
            || (isWide() && share(2, 3, TableCells::isCell) > 0.9 && isSparse(2)));
  }

  /** The share of the cells in a range of columns that pass the test. */
  private double share(int from, int to, Predicate<String> test) {
    return rows.stream()
        .limit(SAMPLE)
        .flatMapToInt(
            row ->
                IntStream.rangeClosed(from, Math.min(to, SAMPLE))
                    .map(column -> test.test(row.field(column)) ? 1 : 0))
        .average()
        .orElse(0);
  }

  /** Whether two columns have too many zeros, and too many at once, to be the ends of edges. */
  private boolean isSparse(int column) {
    return share(column, column + 1, TableCells::isZero) >= 0.2
        && rows.stream()
            .anyMatch(
                row ->
                    TableCells.isZero(row.field(column))
                        && TableCells.isZero(row.field(column + 1)));
  }

  private boolean isOne(ReadingContext reading) {
    boolean namedAcross = corner.isEmpty() || !names.stream().allMatch(TableCells::isCell);
    boolean distinct = side.size() == rows.size();
    boolean namedDown =
        Columns.isNumeric(rows, 0)
            ? distinct
            : side.size() >= 0.75 * rows.size() || (corner.isEmpty() && isWide());
    if (!namedAcross || !namedDown) {
      if (isWide() && isSparse(1)) {
        throw new Unreadable(
            header.line(),
            "this looks like a table, but its first "
                + (namedAcross ? "column does not name its rows" : "row does not name its columns")
                + ". Give it a first row and a first column of distinct names."
                + OR_LIST);
      }
      return false;
    }
    if (Columns.isNumeric(rows, 0)) {
      return withNumberedRows(reading);
    }
    if (names.size() == 2 && !corner.isEmpty()) {
      return distinct && share(2, 2, "0"::equals) > 0 && ask(reading);
    }
    refuseNearlySquare(reading);
    return true;
  }

  /** The first column may be the sources, or the row numbers that R and pandas write. */
  private boolean withNumberedRows(ReadingContext reading) {
    if (isWide()) {
      return isSparse(1) || share(1, names.size(), TableCells::isZero) >= 0.4 || ask(reading);
    }
    if (Columns.countsRows(rows) || (names.size() == 2 && !corner.isEmpty())) {
      return isSparse(1) && ask(reading);
    }
    return (!corner.isEmpty() || names.size() > 3 || isSparse(1)) && ask(reading);
  }

  private boolean ask(ReadingContext reading) {
    if (reading.kinds().orElse(1) != 2) {
      throw new Unreadable(
          header.line(),
          "this may be a table or an edge list.",
          List.of(
              new Choice("kinds", "2", "it is a table with names across and down"), asEdgeList()));
    }
    return true;
  }

  /** Reads the first columns as edges, after any row numbers that R or pandas have written. */
  private Choice asEdgeList() {
    int first = corner.isEmpty() && Columns.isNumeric(rows, 0) ? 2 : 1;
    boolean weighted = first + 1 <= names.size();
    return new Choice(
        "columns",
        first + "," + (first + 1) + (weighted ? "," + (first + 2) : ""),
        "it is a list of edges from column " + first + " to column " + (first + 1));
  }

  /** A slip in one name must not turn a matrix of one kind into a table of two. */
  private void refuseNearlySquare(ReadingContext reading) {
    Set<String> inAnyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    inAnyCase.addAll(side);
    long shared = names.stream().filter(inAnyCase::contains).count();
    if (reading.kinds().isPresent() || 2 * shared < Math.min(names.size(), side.size())) {
      return;
    }
    String odd =
        Stream.concat(
                names.stream().filter(name -> !side.contains(name)),
                side.stream().sorted().filter(name -> !names.contains(name)))
            .findFirst()
            .map(name -> ReadingContext.quote(name) + " is not both a row and a column")
            .orElse("a name is there twice");
    throw new Unreadable(
        header.line(),
        "this looks like a matrix, but "
            + odd
            + ". If it is one, give it the same names across and down."
            + OR_LIST,
        List.of(new Choice("kinds", "2", "its rows and columns are different things")));
  }
}
