package bands.tools.edges.rows;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import bands.tools.edges.format.Weights;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An adjacency matrix with names above it and down its side. */
final class SquareMatrix {
  private SquareMatrix() {}

  /** The matrix's cells as edges, or nothing if the rows are no matrix. */
  static Optional<FileGraph> read(List<Row> all, ReadingContext reading) {
    List<Row> table = all.stream().dropWhile(row -> row.filled() < 2).toList();
    if (table.size() < 3) {
      return Optional.empty();
    }
    List<Row> rows = table.subList(1, table.size());
    List<String> header = table.get(0).fields();
    if (hasNamesOnlyAcross(header, rows)) {
      return Optional.of(
          cells(
              header,
              IntStream.range(0, rows.size())
                  .mapToObj(
                      i ->
                          Row.of(
                              rows.get(i).line(),
                              Stream.concat(
                                  Stream.of(header.get(i)), rows.get(i).fields().stream())))
                  .toList(),
              reading));
    }
    // The corner may be left out, empty, or hold a word.
    List<String> names =
        header.subList(
            header.size() == rows.size() && !header.get(0).isEmpty() ? 0 : 1, header.size());
    Set<String> side = rows.stream().map(row -> row.field(0)).collect(Collectors.toSet());
    // Three numbers alone may be the first row of an edge list.
    boolean named =
        names.size() > 3
            || header.get(0).isEmpty()
            || !Weights.isNumber(header.get(header.size() - 1));
    if (named
        && names.size() == rows.size()
        && side.size() == rows.size()
        && side.equals(new HashSet<>(names))
        && isMostlyNumbers(rows)) {
      return Optional.of(cells(names, rows, reading));
    }
    if (isBareSquare(table, table.size())) {
      throw new Unreadable(
          table.get(0).line(),
          "this looks like a matrix without names. Add a first row that names its columns. If it is"
              + " an edge list, give its columns with -Dcolumns.");
    }
    return Optional.empty();
  }

  /** A stray word among them is named later, with its line. */
  private static boolean isMostlyNumbers(List<Row> rows) {
    return rows.stream()
            .flatMap(row -> row.fields().stream().skip(1))
            .limit(10_000)
            .mapToInt(cell -> cell.matches("|-|x|NA") || Weights.isNumber(cell) ? 1 : -2)
            .sum()
        > 0;
  }

  private static boolean hasNamesOnlyAcross(List<String> header, List<Row> rows) {
    return header.size() > 2
        && new HashSet<>(header).size() == header.size()
        && header.stream()
            .noneMatch(
                name -> name.isEmpty() || Weights.isNumber(name) || ColumnNames.isKnown(name))
        && isBareSquare(rows, header.size());
  }

  /** Numbers alone. A small square may be an edge list, unless its diagonal is all the same. */
  private static boolean isBareSquare(List<Row> rows, int size) {
    return rows.size() == size
        && rows.stream()
            .allMatch(
                row -> row.width() == size && row.fields().stream().allMatch(Weights::isNumber))
        && (size > 4
            || (size > 2
                && IntStream.range(0, size).mapToObj(i -> rows.get(i).field(i)).distinct().count()
                    == 1));
  }

  private static FileGraph cells(List<String> names, List<Row> rows, ReadingContext reading) {
    if (reading.kinds().orElse(1) == 2) {
      return new TableCells("", names, rows).read(reading);
    }
    Map<String, Integer> numbers =
        IntStream.range(0, names.size())
            .boxed()
            .collect(Collectors.toMap(names::get, column -> column));
    Weights weights =
        new Weights(
            rows.stream()
                .flatMap(
                    row ->
                        row.fields().stream()
                            .skip(1)
                            .filter(cell -> !cell.isEmpty())
                            .map(cell -> new Weights.Cell(row.line(), cell)))
                .toList(),
            reading);
    double[][] cells = new double[names.size()][names.size()];
    for (Row row : rows) {
      if (row.width() > names.size() + 1) {
        throw new Unreadable(
            row.line(),
            "the row has more cells than the matrix has names. Put quotes round numbers with a"
                + " comma.");
      }
      int own = Objects.requireNonNull(numbers.get(row.field(0)));
      // The diagonal often holds a dash, and is not scored.
      Arrays.setAll(
          cells[own],
          column ->
              column == own || row.field(column + 1).isEmpty()
                  ? 0
                  : weights.parse(
                      new Weights.Cell(row.line(), row.field(column + 1)),
                      "Correct the cell, or empty it."));
    }
    boolean symmetric =
        IntStream.range(0, cells.length)
            .allMatch(
                row ->
                    IntStream.range(0, row)
                        .allMatch(column -> cells[row][column] == cells[column][row]));
    reading.note(
        "It is a square matrix with names. "
            + (symmetric
                ? "It is symmetric, so each pair counts once."
                : "It is not symmetric, so each cell is a relationship."));
    FileGraph graph = new FileGraph();
    for (int row = 0; row < cells.length; row++) {
      int node = graph.node(names.get(row));
      for (int column = symmetric ? row : 0; column < cells.length; column++) {
        if (cells[row][column] != 0) {
          graph.edge(node, graph.node(names.get(column)), cells[row][column]);
        }
      }
    }
    return graph;
  }
}
