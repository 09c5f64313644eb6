package bands.tools.support;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A graph for tests and benchmarks. Its nodes are shuffled, since the order of a file or a
 * generator often gives the structure away.
 *
 * @param names the name of each node; in a generated graph, its true position
 */
public record Sample(String name, List<String> names, EdgeList edges, boolean weighted) {
  private static final int BATCH = 25_000;

  /** Reads a CSV file with a header, two columns of names and perhaps one of weights. */
  public static Sample read(Path file, long seed) {
    try (Stream<String> lines = Files.lines(file)) {
      Map<String, Integer> numbers = new LinkedHashMap<>();
      EdgeList edges = new EdgeList();
      AtomicBoolean weighted = new AtomicBoolean();
      lines
          .skip(1)
          .filter(line -> !line.isBlank())
          .map(line -> line.split(",", -1))
          .forEach(
              fields -> {
                if (fields.length < 2) {
                  throw new IllegalArgumentException(
                      file
                          + " has a line without a comma. Give lines of source,target or"
                          + " source,target,weight.");
                }
                weighted.set(fields.length > 2);
                edges.add(
                    number(numbers, fields[0]),
                    number(numbers, fields[1]),
                    fields.length > 2 ? Double.parseDouble(fields[2]) : 1);
              });
      String name = String.valueOf(file.getFileName()).replace(".csv", "");
      return new Sample(name, List.copyOf(numbers.keySet()), edges, weighted.get()).shuffled(seed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int number(Map<String, Integer> numbers, String name) {
    numbers.putIfAbsent(name.strip(), numbers.size());
    return Objects.requireNonNull(numbers.get(name.strip()));
  }

  /** Names the nodes by their number, and shuffles them. */
  public static Sample of(String name, int nodes, EdgeList edges, long seed) {
    boolean weighted = IntStream.range(0, edges.size()).anyMatch(edge -> edges.weight(edge) != 1);
    return new Sample(
            name, IntStream.range(0, nodes).mapToObj(String::valueOf).toList(), edges, weighted)
        .shuffled(seed);
  }

  private Sample shuffled(long seed) {
    int[] old = IntArrays.shuffle(Permutations.identity(names.size()), new Random(seed));
    int[] renumbered = Permutations.inverse(old);
    EdgeList moved = new EdgeList();
    for (int edge = 0; edge < edges.size(); edge++) {
      moved.add(renumbered[edges.source(edge)], renumbered[edges.target(edge)], edges.weight(edge));
    }
    return new Sample(name, Arrays.stream(old).mapToObj(names::get).toList(), moved, weighted);
  }

  public Graph graph() {
    return edges.toGraph(
        Shape.oneMode(names.size()), weighted ? Aggregation.SUM : Aggregation.MAX, Monitor.NONE);
  }

  /** Each node's group, numbered from 0, from a CSV file with a header, names and labels. */
  public int[] groups(Path file) {
    try (Stream<String> lines = Files.lines(file)) {
      Map<String, Integer> numbers = new LinkedHashMap<>();
      Map<String, Integer> groups =
          lines
              .skip(1)
              .filter(line -> !line.isBlank())
              .map(line -> line.split(",", -1))
              .collect(Collectors.toMap(row -> row[0].strip(), row -> number(numbers, row[1])));
      return names.stream()
          .mapToInt(node -> Objects.requireNonNull(groups.get(node), file + " lacks " + node))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The nodes by their names, which must be numbers: a generated graph's true order. */
  public int[] trueOrder() {
    return Permutations.sortedBy(names.stream().mapToDouble(Double::parseDouble).toArray());
  }

  /**
   * Stores the graph as (:label {name})-[:type {weight}]->(:label), and gives the nodes' element
   * ids. The label and the type must be plain words.
   */
  public List<Object> load(Cypher cypher, String label, String type) {
    List<Object> ids = new ArrayList<>();
    for (int from = 0; from < names.size(); from += BATCH) {
      cypher
          .run(
              "UNWIND $names AS name CREATE (n:"
                  + label
                  + " {name: name}) RETURN elementId(n) AS id",
              Map.of("names", names.subList(from, Math.min(names.size(), from + BATCH))))
          .forEach(row -> ids.add(Objects.requireNonNull(row.get("id"))));
    }
    String create =
        "UNWIND $edges AS e MATCH (a) WHERE elementId(a) = e[0] MATCH (b) WHERE elementId(b) = e[1]"
            + " CREATE (a)-[:"
            + type
            + (weighted ? " {weight: e[2]}" : "")
            + "]->(b)";
    for (int from = 0; from < edges.size(); from += BATCH) {
      List<List<Object>> batch =
          IntStream.range(from, Math.min(edges.size(), from + BATCH))
              .mapToObj(
                  e -> List.of(ids.get(edges.source(e)), ids.get(edges.target(e)), edges.weight(e)))
              .toList();
      cypher.run(create, Map.of("edges", batch));
    }
    return ids;
  }
}
