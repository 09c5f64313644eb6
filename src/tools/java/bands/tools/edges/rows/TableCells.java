package bands.tools.edges.rows;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.TwoKinds;
import bands.tools.edges.format.Unreadable;
import bands.tools.edges.format.Weights;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table whose rows and columns are nodes, and whose cells are the weights between them.
 *
 * @param corner the text above the names of the rows
 * @param names those of the columns
 * @param rows each with its name first
 */
record TableCells(String corner, List<String> names, List<Row> rows) {
  private static final Pattern ABSENT = Pattern.compile("|[-–—.]");
  private static final Pattern PRESENT = Pattern.compile("(?i)[x+*✓]|true|yes");
  private static final Pattern ZERO = Pattern.compile("(?i)0([.,]0*)?|false|no");
  private static final Pattern TOTAL =
      Pattern.compile("(?i).*\\b(totals?|sums?|summe|gesamt|all)\\b.*");
  private static final String REMEDY =
      "Correct the cell, write 0, or delete its row or column. If the file is an edge list, name"
          + " its columns with -Dcolumns.";

  static boolean isCell(String text) {
    return isZero(text)
        || PRESENT.matcher(text).matches()
        || text.equals("NA")
        || Weights.isNumber(text);
  }

  static boolean isZero(String text) {
    return ABSENT.matcher(text).matches() || ZERO.matcher(text).matches();
  }

  FileGraph read(ReadingContext reading) {
    reading.note("It is a table with names across and down, and its cells are the weights.");
    List<String> side = rows.stream().map(row -> row.field(0)).toList();
    double[][] cells = cells(reading);
    int height = withoutTotal(side, names.size(), (row, column) -> cells[row][column], reading);
    int width = withoutTotal(names, height, (column, row) -> cells[row][column], reading);
    checkNames(side.subList(0, height), "row", i -> rows.get(i).line());
    checkNames(names, "column", i -> rows.get(0).line() - 1);
    boolean twoKinds = reading.kinds().orElse(2) == 2;
    FileGraph graph = new FileGraph();
    int[] rowNodes = side.stream().limit(height).mapToInt(graph::node).toArray();
    int[] columnNodes =
        names.stream().limit(width).mapToInt(twoKinds ? graph::secondNode : graph::node).toArray();
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        if (cells[row][column] != 0) {
          graph.edge(rowNodes[row], columnNodes[column], cells[row][column]);
        }
      }
    }
    if (twoKinds) {
      graph.divide(TwoKinds.unnamed(graph.secondNodes(), corner));
    }
    return graph;
  }

  private double[][] cells(ReadingContext reading) {
    List<Weights.Cell> numbers =
        rows.stream()
            .flatMap(
                row ->
                    row.fields().stream()
                        .skip(1)
                        .filter(Weights::isNumber)
                        .map(text -> new Weights.Cell(row.line(), text)))
            .toList();
    Weights weights = new Weights(numbers, reading);
    // Beside counts, a mark has no known weight.
    boolean marks = numbers.stream().allMatch(cell -> isZero(cell.text()));
    boolean zerosAreWritten =
        rows.stream().allMatch(row -> row.width() == 1 || row.width() > names.size())
            && numbers.stream().anyMatch(cell -> isZero(cell.text()));
    double[][] cells = new double[rows.size()][];
    for (int i = 0; i < cells.length; i++) {
      Row row = rows.get(i);
      if (row.width() > names.size() + 1) {
        throw new Unreadable(
            row.line(),
            "the row has more cells than the table has names across. Name each column, and put"
                + " quotes round a name or number that holds the separator.");
      }
      if (row.width() == 1 && zerosAreWritten) {
        throw new Unreadable(
            row.line(),
            row.quoted() + " has no cells. Fill them in, or delete the row if it is a note.");
      }
      cells[i] =
          IntStream.rangeClosed(1, names.size())
              .mapToObj(row::field)
              .mapToDouble(
                  text ->
                      isZero(text)
                          ? 0
                          : marks && PRESENT.matcher(text).matches()
                              ? 1
                              : weights.parse(new Weights.Cell(row.line(), text), REMEDY))
              .toArray();
    }
    return cells;
  }

  /** The number of rows, or of columns, without a last one that only adds up the others. */
  private static int withoutTotal(
      List<String> lines,
      int length,
      ToDoubleBiFunction<Integer, Integer> cell,
      ReadingContext reading) {
    int last = lines.size() - 1;
    boolean named = lines.get(last).isEmpty() || TOTAL.matcher(lines.get(last)).matches();
    long telling = IntStream.range(0, length).filter(i -> cell.applyAsDouble(last, i) > 1).count();
    IntPredicate addsUp =
        i -> {
          double sum =
              IntStream.range(0, last).mapToDouble(line -> cell.applyAsDouble(line, i)).sum();
          // Rounded percentages miss their total by a little.
          return Math.abs(sum - cell.applyAsDouble(last, i))
              <= (named ? 0.02 : 1e-9) * Math.abs(sum);
        };
    if (last > 1 && (named || telling > 3) && IntStream.range(0, length).allMatch(addsUp)) {
      reading.note("Skipped " + ReadingContext.quote(lines.get(last)) + ", which holds totals.");
      return last;
    }
    if (named && !lines.get(last).isEmpty()) {
      reading.note(
          "Warning: "
              + ReadingContext.quote(lines.get(last))
              + " is not the sum of the others, and is read as a node. Delete it if it is a"
              + " total.");
    }
    return lines.size();
  }

  private static void checkNames(List<String> given, String what, IntUnaryOperator line) {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < given.size(); i++) {
      if (given.get(i).isEmpty() || !seen.add(given.get(i))) {
        throw new Unreadable(
            line.applyAsInt(i),
            (given.get(i).isEmpty()
                    ? "a " + what + " has no name"
                    : "two " + what + "s are named " + ReadingContext.quote(given.get(i)))
                + ". Give each "
                + what
                + " a name of its own, or delete it.");
      }
    }
  }
}
