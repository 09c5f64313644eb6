package bands.tools.edges.format;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Nodes and edges with named attributes, from which the names, weights and kinds are taken. */
public final class AttributedGraph {
  /** The name given to yEd's drawing of a node, whose only text is its label. */
  public static final String DRAWN_LABEL = "drawn label";

  private static final List<String> NAMES = List.of("label", "name", "title", DRAWN_LABEL);
  private static final List<String> WEIGHTS = List.of("weight", "value", "count", "strength");
  // NetworkX uses the first, igraph the second, and APOC the last.
  private static final List<String> KINDS = List.of("bipartite", "type", "kind", "mode", "_labels");
  private static final List<String> EDGE_FIELDS = List.of("id", "source", "target", "key");

  /** The attributes' names are in lower case. */
  private record Edge(String source, String target, Map<String, String> attributes) {}

  private final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();

  /** Adds a node, and gives its attributes to be filled. */
  public Map<String, String> addNode(String id) {
    Map<String, String> attributes = new HashMap<>();
    if (nodes.put(id, attributes) != null) {
      throw new Unreadable(
          "Two nodes have the id " + ReadingContext.quote(id) + ". Give each its own.");
    }
    return attributes;
  }

  /** Adds an edge between the nodes with these ids, and gives its attributes to be filled. */
  public Map<String, String> addEdge(String source, String target) {
    Edge edge = new Edge(source, target, new HashMap<>());
    edges.add(edge);
    return edge.attributes;
  }

  /** Sets an attribute under its name in lower case, unless its value is blank. */
  public static void put(Map<String, String> attributes, String name, String value) {
    if (!value.isBlank()) {
      attributes.put(name.toLowerCase(Locale.ROOT), value.strip());
    }
  }

  public int edgeCount() {
    return edges.size();
  }

  public FileGraph toGraph(ReadingContext reading) {
    FileGraph graph = new FileGraph();
    List<String> ids = List.copyOf(nodes.keySet());
    Optional<String> label = firstOf(NAMES, nodes.values());
    reading.note(
        "Nodes are named by " + label.map(ReadingContext::quote).orElse("their ids") + ".");
    graph.declare(
        ids,
        nodes.entrySet().stream()
            .map(node -> label.map(node.getValue()::get).orElse(node.getKey()))
            .toList());
    Map<String, Integer> numbers = new HashMap<>();
    ids.forEach(id -> numbers.put(id, numbers.size()));
    Optional<String> weight = weightAttribute(reading);
    weight.ifPresent(name -> graph.countRepeats());
    for (Edge edge : edges) {
      graph.edge(
          number(numbers, edge.source),
          number(numbers, edge.target),
          weight.map(name -> weight(edge, name)).orElse(1.0));
    }
    if (reading.kinds().orElse(2) == 2) {
      KINDS.stream()
          .flatMap(name -> kinds(name).stream())
          .filter(graph::fits)
          .findFirst()
          .ifPresent(graph::divide);
    }
    return graph;
  }

  private static Optional<String> firstOf(
      List<String> names, Collection<Map<String, String>> holders) {
    return names.stream()
        .filter(name -> holders.stream().anyMatch(holder -> holder.containsKey(name)))
        .findFirst();
  }

  private static int number(Map<String, Integer> numbers, String id) {
    Integer number = numbers.get(id);
    if (number == null) {
      throw new Unreadable(
          "An edge ends at "
              + ReadingContext.quote(id)
              + ", which is no node's id. Add the node, or delete the edge.");
    }
    return number;
  }

  private Optional<String> weightAttribute(ReadingContext reading) {
    List<Map<String, String>> all = edges.stream().map(Edge::attributes).toList();
    Set<String> others = new TreeSet<>();
    all.forEach(attributes -> others.addAll(attributes.keySet()));
    EDGE_FIELDS.forEach(others::remove);
    Optional<String> option = reading.option("columns");
    Optional<String> weight =
        option.isPresent() ? given(option.get(), others) : firstOf(WEIGHTS, all);
    reading.note(
        weight
            .map(name -> "The weights are in " + ReadingContext.quote(name) + ".")
            .orElse("There are no weights."));
    weight.ifPresent(
        name -> {
          others.remove(name);
          long lacking = all.stream().filter(attributes -> !attributes.containsKey(name)).count();
          if (lacking > 0) {
            reading.note("Edges without a weight get 1; there are " + lacking + ".");
          }
        });
    if (!others.isEmpty()) {
      reading.note(
          "Not used: "
              + ReadingContext.quote(String.join(", ", others))
              + ". -Dcolumns=source,target,NAME picks the weights.");
    }
    return weight;
  }

  private static Optional<String> given(String option, Set<String> attributes) {
    List<String> names = List.of(option.toLowerCase(Locale.ROOT).strip().split("\\s*,\\s*", 3));
    if (names.size() < 2
        || !names.subList(0, 2).equals(List.of("source", "target"))
        || !attributes.containsAll(names.subList(2, names.size()))) {
      throw new Unreadable(
          "-Dcolumns is "
              + ReadingContext.quote(option)
              + ". Give source,target"
              + (attributes.isEmpty()
                  ? "."
                  : " and perhaps one of "
                      + ReadingContext.quote(String.join(", ", attributes))
                      + "."));
    }
    return names.stream().skip(2).findFirst();
  }

  private static double weight(Edge edge, String name) {
    String text = edge.attributes.getOrDefault(name, "1");
    return Weights.withPoint(text)
        .orElseThrow(
            () ->
                new Unreadable(
                    "The edge from "
                        + ReadingContext.quote(edge.source)
                        + " to "
                        + ReadingContext.quote(edge.target)
                        + " has the weight "
                        + ReadingContext.quote(text)
                        + ", which is no number, or too large. Correct it, or give"
                        + " -Dcolumns=source,target to read no weights."));
  }

  /** The kinds that an attribute marks, if every node has one of two values. */
  private Optional<TwoKinds> kinds(String attribute) {
    List<String> values =
        nodes.values().stream().map(node -> node.getOrDefault(attribute, "")).toList();
    List<String> distinct = values.stream().distinct().sorted().toList();
    if (distinct.size() != 2 || distinct.contains("")) {
      return Optional.empty();
    }
    BitSet seconds = new BitSet();
    IntStream.range(0, values.size())
        .filter(node -> values.get(node).equals(distinct.get(1)))
        .forEach(seconds::set);
    return Optional.of(new TwoKinds(distinct.get(0), distinct.get(1), seconds, null));
  }
}
