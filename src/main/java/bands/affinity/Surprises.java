package bands.affinity;

import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.parallel.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The ties of a graph that have the lowest {@link Affinity}. */
public final class Surprises {
  private static final int NODES_PER_TASK = 256;

  private record Tie(int source, int target, double score) {}

  private static final Comparator<Tie> LOWEST_FIRST =
      Comparator.comparingDouble(Tie::score)
          .thenComparingInt(Tie::source)
          .thenComparingInt(Tie::target);

  private Surprises() {}

  /**
   * Up to so many of the ties, the least expected first. With direction, each arc is one, from its
   * start.
   */
  public static List<Scored> of(
      GraphNeighbourhoods graph,
      int nodes,
      int most,
      boolean directed,
      int concurrency,
      Monitor monitor) {
    Direction way = directed ? Direction.OUTGOING : Direction.BOTH;
    PriorityQueue<Tie> kept = new PriorityQueue<>(LOWEST_FIRST.reversed());
    int tasks = (nodes + NODES_PER_TASK - 1) / NODES_PER_TASK;
    try (Workers workers = new Workers(concurrency, monitor)) {
      workers.run(
          tasks,
          task -> {
            monitor.progress("scoring", (double) task / tasks);
            for (int node = task * NODES_PER_TASK;
                node < Math.min(nodes, (task + 1) * NODES_PER_TASK);
                node++) {
              List<Tie> ties = ownTies(graph, graph.key(node), way, monitor);
              synchronized (kept) {
                for (Tie tie : ties) {
                  if (kept.size() < most || LOWEST_FIRST.compare(tie, kept.element()) < 0) {
                    kept.add(tie);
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
            tie ->
                new Affinity(graph, tie.source, way, monitor)
                    .describe(tie.target, tie.score, false))
        .toList();
  }

  /** The bytes that scoring takes, beside the neighbourhoods. */
  public static long bytes(GraphSize size, int most, int concurrency) {
    return 2L * Scored.BYTES * Math.min(most, size.edges())
        + concurrency * Suggestions.walkBytes(size.nodes());
  }

  /**
   * Each tie is scored from one end: the one that chooses, whose voters are then found only once.
   */
  private static List<Tie> ownTies(Neighbourhoods graph, int key, Direction way, Monitor monitor) {
    Neighbourhood node = graph.of(key, way);
    Affinity affinity = new Affinity(graph, key, way, monitor);
    List<Tie> ties = new ArrayList<>();
    for (int tie = 0; tie < node.degree(); tie++) {
      monitor.check(tie);
      int other = node.key(tie);
      if (way != Direction.BOTH) {
        ties.add(new Tie(key, other, affinity.with(other)));
      } else if (affinity.isOtherKind(other) ? affinity.chooses(other) : key < other) {
        ties.add(new Tie(Math.min(key, other), Math.max(key, other), affinity.with(other)));
      }
    }
    return ties;
  }
}
