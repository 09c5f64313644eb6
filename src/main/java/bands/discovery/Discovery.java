package bands.discovery;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.parallel.Workers;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Orders a graph's nodes and splits its matrix into nested bands of falling density, after N.
 * Tatti, <i>Discovering Bands from Graphs</i>. The same graph and options give the same result at
 * any concurrency.
 */
public final class Discovery {
  private Discovery() {}

  /** The best k bands that are found; fewer if the order has fewer of different density. */
  public static Result discover(Graph graph, int k, Options options, Monitor monitor) {
    requireBands(k);
    return run(graph, k, options, monitor, pipeline -> pipeline.discover(k));
  }

  /** As many bands as are both significant and useful; one if the graph looks random. */
  public static Result discover(Graph graph, Options options, Monitor monitor) {
    return run(graph, null, options, monitor, Pipeline::discover);
  }

  /** The bands for each k from 1 to maxK, on one order. */
  public static List<Candidate> profile(Graph graph, int maxK, Options options, Monitor monitor) {
    requireBands(maxK);
    return run(graph, null, options, monitor, pipeline -> pipeline.profile(maxK));
  }

  private static <T> T run(
      Graph graph,
      @Nullable Integer k,
      Options options,
      Monitor monitor,
      Function<Pipeline, T> task) {
    try (Workers workers = new Workers(options.concurrency(), monitor)) {
      return task.apply(new Pipeline(graph, k, options, workers));
    }
  }

  static void requireBands(int k) {
    if (k < 1 || k > Options.MAX_BANDS) {
      throw new IllegalArgumentException(
          "Asked for " + k + " bands; give 1 to " + Options.MAX_BANDS + ".");
    }
  }
}
