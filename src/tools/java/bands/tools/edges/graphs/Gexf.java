package bands.tools.edges.graphs;

import bands.tools.edges.format.AttributedGraph;
import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.Format;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Weights;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.xml.sax.Attributes;

/**
 * Gephi's GEXF. Times are ignored, so a dynamic graph has all the edges that it ever had, each with
 * the weight that was farthest from 0.
 */
public final class Gexf implements Format {
  @Override
  public boolean recognises(String text) {
    return Xml.hasRoot(text, "gexf");
  }

  @Override
  public FileGraph read(String text, ReadingContext reading) {
    reading.note("It is GEXF.");
    Elements elements = new Elements();
    Xml.checked(text, elements);
    return elements.graph.toGraph(reading);
  }

  /** The attributes that a file declares for its nodes, or those for its edges. */
  private record Declared(Map<String, String> titlesById, Map<String, String> defaultsByTitle) {
    Declared() {
      this(new HashMap<>(), new HashMap<>());
    }
  }

  /** Builds the graph while the XML is checked. JGraphT's importer would drop the defaults. */
  private static final class Elements implements Xml.Inspection {
    private final AttributedGraph graph = new AttributedGraph();
    private final Declared ofNodes = new Declared();
    private final Declared ofEdges = new Declared();
    // These belong to the element that is open: a declaration, a node or an edge.
    private Declared declared = ofNodes;
    private String title = "";
    private Map<String, String> own = new HashMap<>();
    private final Map<String, String> values = new HashMap<>();

    @Override
    public Optional<String> fault(
        String element, Attributes attributes, Collection<String> ancestors) {
      switch (element) {
        case "attributes" ->
            declared = value(attributes, "class").equals("edge") ? ofEdges : ofNodes;
        case "attribute" -> {
          title = Objects.requireNonNullElse(attributes.getValue("title"), value(attributes, "id"));
          declared.titlesById.put(value(attributes, "id"), title);
        }
        case "attvalue" -> addValue(attributes);
        case "node", "edge" -> {
          return ancestors.contains("node") || ancestors.contains("edge")
              ? Optional.of(
                  "nodes and edges within others are not read. Move them to the graph's own lists.")
              : open(element.equals("node"), attributes);
        }
        default -> {
          // The other elements hold times and drawings.
        }
      }
      return Optional.empty();
    }

    private Optional<String> open(boolean node, Attributes attributes) {
      if (node && attributes.getValue("id") == null) {
        return Optional.of("a node lacks its id. Give it one.");
      }
      declared = node ? ofNodes : ofEdges;
      values.clear();
      own =
          node
              ? graph.addNode(value(attributes, "id"))
              : graph.addEdge(value(attributes, "source"), value(attributes, "target"));
      AttributedGraph.put(own, "label", value(attributes, "label"));
      String weight = attributes.getValue("weight");
      if (node || weight == null) {
        return Optional.empty();
      }
      AttributedGraph.put(own, "weight", weight);
      return Weights.withPoint(weight.strip()).isPresent()
          ? Optional.empty()
          : Optional.of(
              "the weight "
                  + ReadingContext.quote(weight)
                  + " is no number, or too large. Correct or delete it.");
    }

    private void addValue(Attributes attributes) {
      // Version 1.0 has id where later ones have for.
      String id = Objects.requireNonNullElse(attributes.getValue("for"), value(attributes, "id"));
      String value = value(attributes, "value").strip();
      if (!value.isEmpty()) {
        values.merge(
            declared.titlesById.getOrDefault(id, id).toLowerCase(Locale.ROOT),
            value,
            (earlier, later) -> size(earlier) > size(later) ? earlier : later);
      }
    }

    @Override
    public void close(String element, String text) {
      if (element.equals("default")) {
        AttributedGraph.put(declared.defaultsByTitle, title, text);
      } else if (element.equals("node") || element.equals("edge")) {
        // An attribute never replaces the real label, and replaces the real weight unless it is 0.
        values.forEach(
            (name, value) ->
                own.merge(
                    name,
                    value,
                    (real, other) -> name.equals("label") || size(other) == 0 ? real : other));
        declared.defaultsByTitle.forEach(own::putIfAbsent);
      }
    }

    /** Text that is no number counts as the largest, so that it is kept and refused as a weight. */
    private static double size(String value) {
      return Math.abs(Weights.withPoint(value).orElse(Double.POSITIVE_INFINITY));
    }

    private static String value(Attributes attributes, String name) {
      return Objects.requireNonNullElse(attributes.getValue(name), "");
    }
  }
}
