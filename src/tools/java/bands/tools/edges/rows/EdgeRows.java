package bands.tools.edges.rows;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import bands.tools.edges.format.Weights;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** An edge list: a source, a target and perhaps a weight in each row. */
final class EdgeRows {
  private static final String REMEDY =
      "Correct or delete the row, or name two columns with -Dcolumns to read no weights.";
  private static final String LISTS =
      "These look like lists of neighbours, which are not read. Save them with one edge on each"
          + " line.";

  private EdgeRows() {}

  /**
   * Reads the rows.
   *
   * @param top the row to blame if there are none
   * @param declaredKinds the number of kinds of node, if the file states it
   */
  static FileGraph read(
      Header table, Row top, Optional<Integer> declaredKinds, ReadingContext reading) {
    // A header comes again where files were joined.
    Row names = table.names();
    List<Row> rows =
        names == null || !ColumnNames.isKnownHeader(names)
            ? table.rows()
            : table.rows().stream().filter(row -> !row.fields().equals(names.fields())).toList();
    if (rows.isEmpty()) {
      throw new Unreadable(
          top.line(), "there are no rows below the header. Give a file with an edge on each line.");
    }
    boolean timed = declaredKinds.isEmpty() && Contacts.startWithTime(table, reading);
    // A format that states its kinds has fixed columns, whatever the numbers in them look like.
    boolean fixed = declaredKinds.isPresent() && names == null;
    Columns columns =
        Columns.of(table, () -> fixed ? usualColumns(rows) : found(table, rows, timed), reading);
    checkEnds(rows, columns);
    Function<Row, Weights.Cell> cell =
        row -> new Weights.Cell(row.line(), row.field(columns.weight()));
    Weights weights =
        columns.weight() == Columns.NONE
            ? null
            : new Weights(rows.stream().map(cell).toList(), reading);
    double[] values =
        rows.stream()
            .mapToDouble(row -> weights == null ? 1 : weights.parse(cell.apply(row), REMEDY))
            .toArray();
    Ends ends = new Ends(new Header(names, rows), columns);
    boolean twoKinds =
        reading.kinds().or(() -> declaredKinds).orElseGet(() -> ends.kinds(reading)) == 2;
    FileGraph graph = new FileGraph();
    for (int i = 0; i < values.length; i++) {
      String target = rows.get(i).field(columns.target());
      graph.edge(
          graph.node(rows.get(i).field(columns.source())),
          twoKinds ? graph.secondNode(target) : graph.node(target),
          values[i]);
    }
    if (weights != null) {
      graph.countRepeats();
    } else if (timed && columns.source() > 0 && columns.target() > 0) {
      reading.note("Column 1 is a time, so a pair's weight is its number of rows.");
      graph.countRepeats();
    }
    if (twoKinds) {
      graph.divide(ends.named(graph.secondNodes()));
    }
    return graph;
  }

  private static Columns usualColumns(List<Row> rows) {
    return new Columns(0, 1, rows.stream().anyMatch(row -> row.width() > 2) ? 2 : Columns.NONE);
  }

  /** Finds the columns, unless a row is too wide. A table of one column has its own refusal. */
  private static Columns found(Header table, List<Row> rows, boolean timed) {
    int width = table.width();
    for (Row row : rows) {
      if (row.width() > width && width > 1) {
        throw new Unreadable(
            row.line(),
            row.quoted()
                + " has "
                + row.width()
                + " fields, but the table has "
                + width
                + (areNeighbourLists(rows)
                    ? ". " + LISTS
                    : ". Put quotes round a name or number that holds the separator, or pick the"
                        + " columns with -Dcolumns."));
      }
    }
    return new ColumnFinder(new Header(table.names(), rows), timed).find();
  }

  private static void checkEnds(List<Row> rows, Columns columns) {
    for (Row row : rows) {
      if (row.field(columns.source()).isEmpty() || row.field(columns.target()).isEmpty()) {
        throw new Unreadable(
            row.line(),
            row.quoted()
                + (areNeighbourLists(rows)
                    ? " lacks a target. " + LISTS
                    : " lacks a source or a target. Fill it in, or delete the row if it is a total"
                        + " or a note."));
      }
    }
  }

  private static boolean areNeighbourLists(List<Row> rows) {
    return rows.stream().map(Row::width).distinct().count() > 2
        && Row.values(rows, 0).size() == rows.size();
  }
}
