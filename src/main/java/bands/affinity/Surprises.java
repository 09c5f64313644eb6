package bands.affinity;

import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.parallel.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Finds the edges of a graph that have the lowest {@link Affinity}. It scores every edge, in
 * parallel.
 */
public final class Surprises {
  // A task is small enough to spread hubs over the threads, and large enough to be worth starting.
  private static final int NODES_PER_TASK = 256;

  private record Edge(int source, int target, double score) {}

  private static final Comparator<Edge> LOWEST_FIRST =
      Comparator.comparingDouble(Edge::score)
          .thenComparingInt(Edge::source)
          .thenComparingInt(Edge::target);

  private Surprises() {}

  /**
   * The edges with the lowest scores, the least expected first. With direction, opposite arcs count
   * as two edges, and the source of each is its start.
   */
  public static List<Scored> of(
      GraphNeighbourhoods graph,
      int nodes,
      int most,
      boolean directed,
      int concurrency,
      Monitor monitor) {
    Direction direction = directed ? Direction.OUTGOING : Direction.BOTH;
    PriorityQueue<Edge> kept = new PriorityQueue<>(LOWEST_FIRST.reversed());
    int tasks = (nodes + NODES_PER_TASK - 1) / NODES_PER_TASK;
    try (Workers workers = new Workers(concurrency, monitor)) {
      workers.run(
          tasks,
          task -> {
            monitor.progress("scoring", (double) task / tasks);
            for (int node = task * NODES_PER_TASK;
                node < Math.min(nodes, (task + 1) * NODES_PER_TASK);
                node++) {
              List<Edge> edges = ownEdges(graph, graph.key(node), direction, monitor);
              synchronized (kept) {
                for (Edge edge : edges) {
                  if (kept.size() < most || LOWEST_FIRST.compare(edge, kept.element()) < 0) {
                    kept.add(edge);
                  }
                  if (kept.size() > most) {
                    kept.remove();
                  }
                }
              }
            }
          });
    }
    return kept.stream()
        .sorted(LOWEST_FIRST)
        .map(
            edge ->
                new Affinity(graph, edge.source, direction, monitor)
                    .describe(edge.target, edge.score, false))
        .toList();
  }

  /** The bytes that scoring takes, beside the neighbourhoods. */
  public static long bytes(GraphSize size, int most, int concurrency) {
    return 2L * Scored.BYTES * Math.min(most, size.edges())
        + concurrency * Suggestions.walkBytes(size.nodes());
  }

  /**
   * Scores the edges that this node is responsible for. Each edge is scored from one end only:
   * between two kinds that is the end that chooses, whose voters are then found only once.
   */
  private static List<Edge> ownEdges(
      PlacedNeighbourhoods graph, int key, Direction direction, Monitor monitor) {
    Neighbourhood node = graph.of(key, direction);
    Affinity affinity = new Affinity(graph, key, direction, monitor);
    List<Edge> edges = new ArrayList<>();
    for (int edge = 0; edge < node.degree(); edge++) {
      monitor.check(edge);
      int other = node.key(edge);
      if (direction != Direction.BOTH) {
        edges.add(new Edge(key, other, affinity.with(other)));
      } else if (affinity.isOtherKind(other) ? affinity.chooses(other) : key < other) {
        edges.add(new Edge(Math.min(key, other), Math.max(key, other), affinity.with(other)));
      }
    }
    return edges;
  }
}
