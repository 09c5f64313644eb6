package bands.discovery.order.eigen;

import bands.graph.Graph;
import bands.graph.Monitor;
import java.util.Arrays;

/**
 * Groups the nodes of a connected graph into small connected sets, called aggregates. Each becomes
 * one node of the next coarser level of {@link Multigrid}.
 *
 * <p>A first pass lets free nodes start an aggregate, together with the free neighbours that are
 * strongly attached to them. In a second pass, each node that is left joins the neighbour on its
 * heaviest edge. Every aggregate has two nodes or more, so their number is at most half that of the
 * nodes.
 */
final class Aggregates {
  private static final int NONE = -1;

  /**
   * A node is strongly attached to a neighbour if their edge has at least this share of the weight
   * of the node's heaviest edge. The value was chosen by trial.
   */
  private static final double STRONG_SHARE = 0.5;

  private final Graph graph;

  /** The entry of each node's heaviest edge. */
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
      if (labels[node] == NONE && canStartAggregate(node)) {
        startAggregate(node);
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

  /** Gives the aggregate of each node. */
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

  /** Tells whether the neighbour that an entry leads to is strongly attached by that edge. */
  private boolean isStrong(int entry) {
    return graph.weight(entry) >= STRONG_SHARE * graph.weight(heaviest[graph.neighbour(entry)]);
  }

  /**
   * Tells whether more than two thirds of the neighbours that are strongly attached to the node are
   * still free.
   */
  private boolean canStartAggregate(int node) {
    int balance = 0;
    for (int e = graph.start(node); e < graph.end(node); e++) {
      if (isStrong(e)) {
        balance += labels[graph.neighbour(e)] == NONE ? 1 : -2;
      }
    }
    return balance > 0;
  }

  private void startAggregate(int node) {
    labels[node] = count;
    for (int e = graph.start(node); e < graph.end(node); e++) {
      if (labels[graph.neighbour(e)] == NONE && isStrong(e)) {
        labels[graph.neighbour(e)] = count;
      }
    }
    count++;
  }
}
