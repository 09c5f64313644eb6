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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private static final Pattern NEEDS =
      Pattern.compile("\\A// Needs ((?:[\\w-]+\\.cypher(?:, | and )?)+)\\.");

  private final GraphDatabaseService database;
  private final PrintStream out;
  private final Path picture;
  private int pictures;

  /**
   * A column named svg is saved instead of being printed: first as the picture, then as numbered
   * ones beside it.
   */
  public ScriptRunner(GraphDatabaseService database, PrintStream out, Path picture) {
    this.database = database;
    this.out = out;
    this.picture = picture;
  }

  /** The file, after those beside it that its first line says it needs. */
  public static List<Path> withPrerequisites(Path file) throws IOException {
    Matcher needs = NEEDS.matcher(Files.readString(file));
    Stream<Path> first =
        needs.find()
            ? Pattern.compile(", | and ")
                .splitAsStream(needs.group(1))
                .map(file::resolveSibling)
                .filter(Files::exists)
            : Stream.empty();
    return Stream.concat(first, Stream.of(file)).toList();
  }

  /** False after printing the error of a statement, which ends the file. */
  public boolean run(Path file) throws IOException {
    for (Statement statement : Statement.split(Files.readString(file))) {
      statement
          .comment()
          .lines()
          .filter(line -> !NEEDS.matcher("// " + line).find())
          .forEach(out::println);
      try {
        print(statement.text(), Map.of());
      } catch (QueryExecutionException e) {
        out.println(
            "\nThe statement at line "
                + statement.line()
                + " of "
                + file
                + " failed:\n\n"
                + statement.text().indent(2)
                + "\n"
                + inFile(String.valueOf(e.getMessage()), statement));
        return false;
      }
    }
    return true;
  }

  /** Neo4j counts lines from the start of the statement. */
  private static String inFile(String message, Statement statement) {
    return Pattern.compile("\\(line (\\d+), (column \\d+) \\(offset: \\d+\\)\\)")
        .matcher(message)
        .replaceAll(
            place ->
                "(line "
                    + (statement.line() + Integer.parseInt(place.group(1)) - 1)
                    + " of the file, $2)");
  }

  void print(String query, Map<String, Object> parameters) {
    database.executeTransactionally(query, parameters, this::print);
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
          ? "saved as "
              + Files.writeString(
                  ++pictures == 1
                      ? picture
                      : Path.of(
                          picture.toString().replaceFirst("\\.svg$", "-" + pictures + ".svg")),
                  text)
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
