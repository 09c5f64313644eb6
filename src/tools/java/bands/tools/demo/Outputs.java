package bands.tools.demo;

import bands.graph.EdgeList;
import bands.graph.Pairs;
import bands.tools.edges.EdgeFile;
import bands.tools.edges.format.TwoKinds;
import bands.tools.support.Embedded;
import bands.tools.support.Sample;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files that a run on a user's graph leaves. Each method writes one, and gives its path. */
final class Outputs {
  static final List<String> NAMES =
      List.of("nodes.csv", "relationships.csv", "table.csv", "bands.svg");

  // In a larger matrix the inner bands would be a hairline.
  private static final int MOST_NODES_IN_A_MATRIX = 2_000;

  private final Embedded neo4j;
  private final Sample graph;
  private final Path folder;
  private final boolean marked;

  Outputs(Embedded neo4j, EdgeFile file, Path folder) {
    this.neo4j = neo4j;
    this.graph = file.graph();
    this.folder = folder;
    TwoKinds kinds = file.kinds();
    String others =
        kinds == null ? "" : kinds.first() + kinds.second() + Objects.toString(kinds.corner(), "");
    marked =
        Stream.concat(graph.names().stream(), Stream.of(others))
            .anyMatch(name -> name.chars().anyMatch(c -> c > 127));
  }

  Path nodes(boolean twoKinds, boolean corners) {
    int levels = (int) neo4j.number("MATCH (n:Node) RETURN coalesce(max(size(n.communities)), 0)");
    return csv(
        "nodes.csv",
        "MATCH (n:Node) RETURN n.name AS name, n.bandPosition AS position, n.community AS community"
            + (twoKinds ? ", n.kind AS kind" : "")
            + IntStream.range(0, levels)
                .mapToObj(level -> ", n.communities[" + level + "] AS level" + level)
                .collect(Collectors.joining())
            + (corners ? " ORDER BY n:Column, position" : " ORDER BY position"));
  }

  Path relationships() {
    return csv(
        "relationships.csv",
        "MATCH (a)-[r:LINK]->(b) RETURN a.name AS source, b.name AS target, "
            + (graph.weighted() ? "r.weight AS weight, " : "")
            + "bands.between(a, b) AS band");
  }

  private Path csv(String name, String query) {
    return neo4j
        .database()
        .executeTransactionally(
            query,
            Map.of(),
            rows ->
                CsvFiles.write(
                    folder.resolve(name),
                    rows.columns(),
                    rows.stream().map(row -> rows.columns().stream().map(row::get).toList()),
                    marked));
  }

  /** The table with its rows and columns in their new order. The ids are those of the nodes. */
  Path table(TwoKinds kinds, List<Object> ids) {
    Map<Object, Integer> numbers = new HashMap<>();
    ids.forEach(id -> numbers.put(id, numbers.size()));
    List<Integer> order =
        neo4j.run("MATCH (n:Node) RETURN elementId(n) AS id ORDER BY n.bandPosition").stream()
            .map(row -> Objects.requireNonNull(numbers.get(row.get("id"))))
            .toList();
    List<Integer> columns = order.stream().filter(kinds.ofSecond()::get).toList();
    Long2DoubleOpenHashMap cells = new Long2DoubleOpenHashMap();
    EdgeList edges = graph.edges();
    for (int edge = 0; edge < edges.size(); edge++) {
      cells.addTo(Pairs.key(edges.source(edge), edges.target(edge)), edges.weight(edge));
    }
    List<String> header = new ArrayList<>(List.of(Objects.toString(kinds.corner(), "")));
    columns.forEach(column -> header.add(graph.names().get(column)));
    Function<Integer, List<Object>> line =
        row -> {
          List<Object> fields = new ArrayList<>(List.of(graph.names().get(row)));
          columns.forEach(column -> fields.add(cells.get(Pairs.key(row, column))));
          return fields;
        };
    return CsvFiles.write(
        folder.resolve("table.csv"),
        header,
        order.stream().filter(node -> !kinds.ofSecond().get(node)).map(line),
        marked);
  }

  Path picture(Map<String, Object> weights, boolean corners) throws IOException {
    Map<String, Object> keys = new HashMap<>(weights);
    keys.put("captionProperty", "name");
    keys.put(
        "layout", !corners && graph.names().size() > MOST_NODES_IN_A_MATRIX ? "ribbon" : "matrix");
    Map<String, Object> picture =
        neo4j.row(
            "CALL bands.plot('Node', 'LINK', $keys) YIELD svg RETURN svg", Map.of("keys", keys));
    return Files.writeString(folder.resolve("bands.svg"), String.valueOf(picture.get("svg")));
  }
}
