package bands.tools.edges.graphs;

import bands.tools.edges.format.AttributedGraph;
import bands.tools.edges.format.Unreadable;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.ImportException;

/** Collects what one of JGraphT's importers finds. */
final class Importers {
  private Importers() {}

  /** Runs the importer. The function gives the file's id for each of the importer's. */
  static <V> AttributedGraph run(
      String format,
      EventDrivenImporter<V, Triple<V, V, Double>> importer,
      String text,
      Function<V, String> id) {
    AttributedGraph graph = new AttributedGraph();
    Map<V, Map<String, String>> nodes = new HashMap<>();
    importer.addVertexConsumer(node -> nodes.put(node, graph.addNode(id.apply(node))));
    importer.addVertexAttributeConsumer(
        (key, value) ->
            AttributedGraph.put(
                Objects.requireNonNull(nodes.get(key.getFirst())),
                key.getSecond(),
                value.getValue()));
    // An edge's attributes come right after it.
    AtomicReference<Map<String, String>> lastEdge = new AtomicReference<>(new HashMap<>());
    importer.addEdgeConsumer(
        edge -> lastEdge.set(graph.addEdge(id.apply(edge.getFirst()), id.apply(edge.getSecond()))));
    importer.addEdgeAttributeConsumer(
        (key, value) ->
            AttributedGraph.put(
                Objects.requireNonNull(lastEdge.get()), key.getSecond(), value.getValue()));
    try {
      importer.importInput(new StringReader(text));
      return graph;
    } catch (ImportException failure) {
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      if (cause instanceof Unreadable refusal) {
        throw refusal;
      }
      String reason =
          cause instanceof NullPointerException
              ? "an element is misplaced, or names an attribute that is not declared"
              : cause.getMessage();
      throw new Unreadable(
          "The file is not valid "
              + format
              + ": "
              + reason
              + ". Correct that, or export the graph again.");
    }
  }
}
