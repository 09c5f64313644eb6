package bands.insight.affinity;

import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Workers;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** The ties of a graph that have the lowest {@link Affinity}. */
public final class Surprises {
  private static final int NODES_PER_TASK = 256;

  private static final Comparator<Scored> LOWEST_FIRST =
      Comparator.comparingDouble(Scored::score)
          .thenComparingInt(Scored::source)
          .thenComparingInt(Scored::target);

  private Surprises() {}

  /** Up to so many of the ties among the nodes, the least expected first. */
  public static List<Scored> of(
      GraphNeighbourhoods graph, int nodes, int most, int concurrency, Monitor monitor) {
    PriorityQueue<Scored> kept = new PriorityQueue<>(LOWEST_FIRST.reversed());
    int tasks = (nodes + NODES_PER_TASK - 1) / NODES_PER_TASK;
    try (Workers workers = new Workers(concurrency, monitor)) {
      workers.run(
          tasks,
          task -> {
            monitor.progress("scoring", (double) task / tasks);
            for (int node = task * NODES_PER_TASK;
                node < Math.min(nodes, (task + 1) * NODES_PER_TASK);
                node++) {
              List<Scored> ties = laterTies(graph, graph.key(node), monitor);
              synchronized (kept) {
                kept.addAll(ties);
                while (kept.size() > most) {
                  kept.remove();
                }
              }
            }
          });
    }
    return kept.stream().sorted(LOWEST_FIRST).toList();
  }

  /** The bytes that scoring takes, beside the neighbourhoods. */
  public static long bytes(GraphSize size, int most, int concurrency) {
    return 2L * Scored.BYTES * Math.min(most, size.edges())
        + concurrency * Suggestions.walkBytes(size.nodes());
  }

  private static List<Scored> laterTies(Neighbourhoods graph, int key, Monitor monitor) {
    Neighbourhood node = graph.of(key);
    int first = node.from(key);
    if (first == node.degree()) {
      return List.of();
    }
    Affinity affinity = new Affinity(graph, key, monitor);
    return IntStream.range(first, node.degree())
        .mapToObj(
            tie -> {
              monitor.check(tie - first);
              return affinity.with(node.key(tie));
            })
        .toList();
  }
}
