package bands.tools.edges.rows;

import bands.tools.edges.format.AttributedGraph;
import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tables of Neo4j and Cytoscape that are known by their header, and are no plain edge list. */
final class Exports {
  private Exports() {}

  /** The graph, or nothing if the first row is no such header. */
  static Optional<FileGraph> read(List<Row> all, ReadingContext reading) {
    Row header = all.get(0);
    List<Row> rows = all.subList(1, all.size());
    List<String> names = header.fields().stream().map(ColumnNames::untyped).toList();
    if (names.containsAll(List.of("_id", "_labels", "_start", "_end"))
        && rows.stream().anyMatch(row -> row.field(names.indexOf("_start")).isEmpty())) {
      return Optional.of(apoc(names, rows, reading));
    }
    if (ColumnNames.ends(header).isPresent() || reading.option("columns").isPresent()) {
      return Optional.empty();
    }
    if (names.containsAll(List.of("_id", "_labels"))
        || header.fields().stream().anyMatch(name -> name.matches(".*:ID([({].*)?"))) {
      throw new Unreadable(
          header.line(),
          "this is Neo4j's header for nodes. Give the file with the relationships, whose header has"
              + " :START_ID and :END_ID, or _start and _end.");
    }
    return Optional.empty();
  }

  /** APOC writes the nodes and then the relationships, and each has columns of its own. */
  private static FileGraph apoc(List<String> names, List<Row> rows, ReadingContext reading) {
    reading.note("It is an export of APOC, with nodes and relationships.");
    int start = names.indexOf("_start");
    int end = names.indexOf("_end");
    AttributedGraph graph = new AttributedGraph();
    for (Row row : rows) {
      Map<String, String> properties = new HashMap<>();
      for (int column = 0; column < names.size(); column++) {
        if (column != start && column != end) {
          AttributedGraph.put(properties, names.get(column), row.field(column));
        }
      }
      if (row.field(start).isEmpty()) {
        // In one database, people may have a name while films have a title.
        if (!properties.containsKey("name")) {
          AttributedGraph.put(properties, "name", properties.getOrDefault("title", ""));
        }
        graph.addNode(row.field(names.indexOf("_id"))).putAll(properties);
      } else {
        graph.addEdge(row.field(start), row.field(end)).putAll(properties);
      }
    }
    return graph.toGraph(reading);
  }

  /**
   * Cytoscape's edge table has an edge's ends only in its name, as in "A (binds) B". Such a table
   * gets two more columns, source and target; any other is returned as it is.
   */
  static List<Row> withCytoscapeEnds(List<Row> all, ReadingContext reading) {
    Row header = all.get(0);
    int name = Math.max(header.fields().indexOf("name"), header.fields().indexOf("shared name"));
    if (name < 0
        || Stream.of("interaction", "shared interaction").noneMatch(header.fields()::contains)
        || ColumnNames.ends(header).isPresent()
        || all.size() == 1
        || !all.get(1).field(name).matches(".+ \\(.*\\) .+")) {
      return all;
    }
    reading.note("It is Cytoscape's edge table, so 'source' and 'target' come from the names.");
    int interaction =
        Math.max(
            header.fields().indexOf("interaction"), header.fields().indexOf("shared interaction"));
    return Stream.concat(
            Stream.of(header.extended(header.width(), List.of("source", "target"))),
            all.stream()
                .skip(1)
                .map(row -> row.extended(header.width(), ends(row, name, interaction))))
        .toList();
  }

  private static List<String> ends(Row row, int name, int interaction) {
    String between = " (" + row.field(interaction) + ") ";
    List<String> ends = List.of(row.field(name).split(Pattern.quote(between), -1));
    if (ends.size() != 2) {
      throw new Unreadable(
          row.line(),
          ReadingContext.quote(row.field(name))
              + " does not show the edge's ends. Write it as "
              + ReadingContext.quote("SOURCE" + between + "TARGET")
              + ", or export the network as GraphML.");
    }
    return ends;
  }
}
