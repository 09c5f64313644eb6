package bands.tools.edges.rows;

import bands.tools.edges.format.Choice;
import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.util.List;
import java.util.Optional;

/** A first row that gives sizes: of rows, columns and entries, or of nodes and edges. */
record SizeLine(long rows, long columns, long entries) {
  // With fewer rows, an edge may fit them all by chance.
  private static final int CONVINCING = 10;

  static Optional<SizeLine> find(List<Row> all, Banner banner, ReadingContext reading) {
    Row first = all.get(0);
    List<Row> rest = all.subList(1, all.size());
    Optional<SizeLine> size = parse(first);
    if (banner == Banner.MATRIX_MARKET) {
      // Some collections put the sizes in a comment.
      size =
          size.filter(
              line -> first.width() == 3 && (line.entries == rest.size() || line.holds(rest)));
    } else {
      size =
          size.filter(
              line ->
                  banner == Banner.NONE
                      && line.entries == rest.size()
                      && line.holds(rest)
                      && line.isConfirmed(first, rest, reading));
    }
    size.ifPresent(
        line -> {
          reading.note("Skipped line " + first.line() + ", which holds the size of the matrix.");
          if (line.entries != rest.size()) {
            reading.note(
                "Warning: it promises "
                    + line.entries
                    + " entries, but there are "
                    + rest.size()
                    + ". The file may be cut short.");
          }
        });
    return size;
  }

  private static Optional<SizeLine> parse(Row row) {
    if (row.width() < 2
        || row.width() > 3
        || row.fields().stream().anyMatch(text -> Row.id(text) < 0)) {
      return Optional.empty();
    }
    return Optional.of(
        new SizeLine(
            Row.id(row.field(0)),
            Row.id(row.field(row.width() - 2)),
            Row.id(row.field(row.width() - 1))));
  }

  private boolean holds(List<Row> rest) {
    return rest.stream()
        .allMatch(row -> within(row.field(0), rows) && within(row.field(1), columns));
  }

  private static boolean within(String id, long most) {
    return Row.id(id) >= 0 && Row.id(id) <= most;
  }

  private boolean isConfirmed(Row first, List<Row> rest, ReadingContext reading) {
    Optional<Boolean> given = reading.flag("header");
    if (given.isPresent() || rest.size() < 2) {
      return given.orElse(false);
    }
    if (first.width() != Row.usualWidth(rest)
        || (rest.size() >= CONVINCING && (first.width() == 3 || entries > rows))) {
      return true;
    }
    throw new Unreadable(
        first.line(),
        first.quoted() + " may be the size of the graph or an edge.",
        List.of(
            new Choice("header", "true", "it is the size"),
            new Choice("header", "false", "it is an edge")));
  }

  /** Tells the user of the nodes that the sizes declare, but that are in no entry. */
  void noteUnused(FileGraph graph, ReadingContext reading) {
    long declared = graph.kinds() == null ? Math.max(rows, columns) : rows + columns;
    if (declared > graph.names().size()) {
      reading.note(
          "Left out "
              + (declared - graph.names().size())
              + " of the "
              + declared
              + " declared nodes, for having no entry.");
    }
  }

  Optional<Integer> kinds() {
    return Optional.of(rows == columns ? 1 : 2);
  }
}
