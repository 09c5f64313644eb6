package bands.tools.edges.format;

import bands.graph.EdgeList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The graph of a file, with its nodes' names. A {@link Format} fills it while it reads, and the
 * nodes are numbered in the order in which they appear.
 */
public final class FileGraph {
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> firstNumbers = new HashMap<>();
  private final Map<String, Integer> secondNumbers = new HashMap<>();
  private final BitSet ofSecond = new BitSet();
  private final EdgeList edges = new EdgeList();
  private boolean countsRepeats;
  private @Nullable TwoKinds kinds;

  /** The node of this name, which is added if it is new. */
  public int node(String name) {
    return firstNumbers.computeIfAbsent(name, this::add);
  }

  /**
   * The node of this name in the second kind, which is added if it is new. A name that occurs in
   * both kinds stands for two nodes.
   */
  public int secondNode(String name) {
    int node = secondNumbers.computeIfAbsent(name, this::add);
    ofSecond.set(node);
    return node;
  }

  /** Adds nodes that are distinct whatever their labels. A shared label gets the id after it. */
  public void declare(List<String> ids, List<String> labels) {
    Map<String, Long> uses =
        labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
    for (int i = 0; i < ids.size(); i++) {
      String label = labels.get(i);
      add(uses.getOrDefault(label, 0L) > 1 ? label + " (" + ids.get(i) + ")" : label);
    }
  }

  private int add(String name) {
    names.add(name);
    return names.size() - 1;
  }

  /**
   * Adds an edge. A loop of weight 0 is left out, since files use one only to name a node without
   * edges.
   */
  public void edge(int source, int target, double weight) {
    if (source != target || weight != 0) {
      edges.add(source, target, weight);
    }
  }

  /** Makes the weights of a repeated pair add up, even if all weights are 1. */
  public void countRepeats() {
    countsRepeats = true;
  }

  public boolean countsRepeats() {
    return countsRepeats;
  }

  /** The nodes that came from {@link #secondNode}. */
  public BitSet secondNodes() {
    return ofSecond;
  }

  public void divide(TwoKinds into) {
    kinds = into;
  }

  /** Null if there is one kind of node. */
  public @Nullable TwoKinds kinds() {
    return kinds;
  }

  /** Whether every edge leads from one of these kinds to the other. */
  public boolean fits(TwoKinds candidate) {
    return IntStream.range(0, edges.size())
        .allMatch(edge -> candidate.joins(edges.source(edge), edges.target(edge)));
  }

  public List<String> names() {
    return names;
  }

  public EdgeList edges() {
    return edges;
  }
}
