package bands.tools.edges.rows;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.ReadingContext;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Cytoscape's simple interaction format. A row has a source, a relation and one or more targets, or
 * else only a node without edges.
 */
final class Sif {
  private static final Set<String> USUAL_RELATIONS =
      Set.of("pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp");

  private Sif() {}

  /** The graph, or nothing if the rows are not SIF, or are an edge list just as well. */
  static Optional<FileGraph> read(List<Row> rows, ReadingContext reading) {
    if (reading.flag("header").orElse(false) || !recognises(rows)) {
      return Optional.empty();
    }
    reading.note("It is SIF: each line has a node, and perhaps a relation and its targets.");
    FileGraph graph = new FileGraph();
    for (Row row : rows) {
      int source = graph.node(row.field(0));
      row.fields().stream()
          .skip(2)
          .filter(target -> !target.isEmpty())
          .forEach(target -> graph.edge(source, graph.node(target), 1));
    }
    return Optional.of(graph);
  }

  private static boolean recognises(List<Row> rows) {
    if (rows.stream().anyMatch(row -> row.width() == 2 || row.field(0).isEmpty())) {
      return false;
    }
    List<Row> edges = rows.stream().filter(row -> row.width() > 2).toList();
    if (edges.isEmpty() || Columns.isNumeric(edges, 1) || ColumnNames.isKnownHeader(edges.get(0))) {
      return false;
    }
    List<Row> longer = edges.stream().filter(row -> row.width() > 3).toList();
    Set<String> relations = Row.values(edges, 1);
    if (USUAL_RELATIONS.containsAll(relations)) {
      // Numbers after a target that is no number are weights, which SIF does not have.
      return !Columns.isNumeric(longer, 3) || Columns.isNumeric(longer, 2);
    }
    // A single field above the first edge may be a title, so it is no sign of SIF.
    if (rows.stream().map(Row::width).dropWhile(width -> width == 1).distinct().count() == 1) {
      return false;
    }
    Set<String> nodes = new HashSet<>(Row.values(rows, 0));
    nodes.addAll(Row.values(edges, 2));
    Set<String> furtherTargets =
        longer.stream().flatMap(row -> row.fields().stream().skip(3)).collect(Collectors.toSet());
    return Collections.disjoint(relations, nodes)
        && Columns.shareMost(edges, 0, 2)
        && (longer.isEmpty() || !Collections.disjoint(furtherTargets, nodes));
  }
}
