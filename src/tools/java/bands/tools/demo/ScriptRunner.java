package bands.tools.demo;

import bands.tools.support.Statement;
import bands.tools.support.Table;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.QueryStatistics;
import org.neo4j.graphdb.Result;

/** Runs Cypher files and prints each statement's comment and result for a person to read. */
public final class ScriptRunner {
  private static final int MOST_ROWS = 200;
  private static final int WIDEST_ROW = 8;

  private final GraphDatabaseService database;
  private final PrintStream out;
  private final Path picture;

  /** A column named svg is saved as the picture instead of being printed. */
  public ScriptRunner(GraphDatabaseService database, PrintStream out, Path picture) {
    this.database = database;
    this.out = out;
    this.picture = picture;
  }

  /** False after printing the error of a statement, which ends the file. */
  public boolean run(Path file) throws IOException {
    for (Statement statement : Statement.split(Files.readString(file))) {
      statement.comment().lines().forEach(out::println);
      try {
        database.executeTransactionally(statement.text(), Map.of(), this::print);
      } catch (QueryExecutionException e) {
        out.println(
            "\nThis statement of "
                + file
                + " failed:\n\n"
                + statement.text().indent(2)
                + "\n"
                + e.getMessage());
        return false;
      }
    }
    return true;
  }

  private int print(Result result) {
    List<String> columns = result.columns();
    List<List<String>> rows = new ArrayList<>();
    int count = 0;
    for (; result.hasNext(); count++) {
      Map<String, Object> row = result.next();
      if (count < MOST_ROWS) {
        rows.add(columns.stream().map(column -> cell(column, row.get(column))).toList());
      }
    }
    if (columns.isEmpty()) {
      QueryStatistics done = result.getQueryStatistics();
      out.println(
          done.getNodesCreated() + done.getRelationshipsCreated() == 0
              ? "  Done.\n"
              : "  Created "
                  + done.getNodesCreated()
                  + " nodes and "
                  + done.getRelationshipsCreated()
                  + " relationships.\n");
      return count;
    }
    // A lone wide row, such as the summary, reads better on its side.
    boolean sideways = count == 1 && columns.size() > WIDEST_ROW;
    Table table = new Table(sideways ? List.of("column", "value") : columns);
    if (sideways) {
      IntStream.range(0, columns.size())
          .forEach(i -> table.add(List.of(columns.get(i), rows.get(0).get(i))));
    } else {
      rows.forEach(table::add);
    }
    out.println();
    table.print(out);
    if (count > MOST_ROWS) {
      out.println("  ... and " + (count - MOST_ROWS) + " more rows.\n");
    }
    return count;
  }

  private String cell(String column, @Nullable Object value) {
    if (!(value instanceof String text) || !(column.equals("svg") || column.equals("dataUri"))) {
      return format(value);
    }
    try {
      return column.equals("svg")
          ? "saved as " + Files.writeString(picture, text)
          : text.length() + " characters";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String format(@Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number)
          .round(new MathContext(Math.abs(number) < 10 ? 3 : 7))
          .stripTrailingZeros()
          .toPlainString();
    }
    if (value instanceof List<?> list) {
      return list.stream().map(ScriptRunner::format).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + format(entry.getValue()))
          .sorted()
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof Entity entity) {
      return format(entity.getAllProperties());
    }
    String text = Arrays.deepToString(new Object[] {value});
    return text.substring(1, text.length() - 1);
  }
}
