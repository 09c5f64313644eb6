package bands.discovery.order.eigen;

import bands.graph.Graph;
import bands.graph.Monitor;
import java.util.Arrays;

/** Groups the nodes of a connected graph into aggregates of two or more, for multigrid. */
final class Aggregates {
  private static final int NONE = -1;
  // An edge is strong for a node if it has this share of the weight of the node's heaviest.
  private static final double STRONG = 0.5;

  private final Graph graph;
  private final int[] heaviest;
  private final int[] labels;
  private int count;

  Aggregates(Graph graph, Monitor monitor) {
    this.graph = graph;
    labels = new int[graph.nodeCount()];
    heaviest = new int[labels.length];
    Arrays.fill(labels, NONE);
    Arrays.setAll(heaviest, this::heaviestEntry);
    for (int node = 0; node < labels.length; node++) {
      monitor.check(node);
      if (labels[node] == NONE && isFreeSeed(node)) {
        seed(node);
      }
    }
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] == NONE) {
        int partner = graph.neighbour(heaviest[node]);
        if (labels[partner] == NONE) {
          labels[partner] = count++;
        }
        labels[node] = labels[partner];
      }
    }
  }

  /** The aggregate of each node. */
  int[] labels() {
    return labels;
  }

  int count() {
    return count;
  }

  private int heaviestEntry(int node) {
    int best = graph.start(node);
    for (int e = best + 1; e < graph.end(node); e++) {
      if (graph.weight(e) > graph.weight(best)) {
        best = e;
      }
    }
    return best;
  }

  private boolean isStrong(int entry) {
    return graph.weight(entry) >= STRONG * graph.weight(heaviest[graph.neighbour(entry)]);
  }

  /** Whether most of the neighbours that hang on this node are still free. */
  private boolean isFreeSeed(int node) {
    int balance = 0;
    for (int e = graph.start(node); e < graph.end(node); e++) {
      if (isStrong(e)) {
        balance += labels[graph.neighbour(e)] == NONE ? 1 : -2;
      }
    }
    return balance > 0;
  }

  private void seed(int node) {
    labels[node] = count;
    for (int e = graph.start(node); e < graph.end(node); e++) {
      if (labels[graph.neighbour(e)] == NONE && isStrong(e)) {
        labels[graph.neighbour(e)] = count;
      }
    }
    count++;
  }
}
