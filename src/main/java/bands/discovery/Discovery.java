package bands.discovery;

import bands.graph.Graph;
import bands.graph.Monitor;
import bands.parallel.Workers;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of the library. It orders a graph's nodes and splits the ordered matrix into
 * nested bands of falling density, after N. Tatti, <i>Discovering Bands from Graphs</i>. The same
 * graph and options give the same result at any concurrency.
 */
public final class Discovery {
  private Discovery() {}

  /** Discovers k bands. The result has fewer if its order has fewer bands of different density. */
  public static Result discover(Graph graph, int k, Options options, Monitor monitor) {
    requireBands(k);
    return withPipeline(graph, k, options, monitor, pipeline -> pipeline.discover(k));
  }

  /**
   * Discovers bands and chooses their number. It leaves out bands that chance could explain, and
   * those that add next to nothing to the score. A graph that looks random gets one band.
   */
  public static Result discover(Graph graph, Options options, Monitor monitor) {
    return withPipeline(graph, null, options, monitor, Pipeline::discover);
  }

  /** Returns the best bands for each k from 1 to maxK, all on one order. */
  public static List<Candidate> profile(Graph graph, int maxK, Options options, Monitor monitor) {
    requireBands(maxK);
    return withPipeline(graph, null, options, monitor, pipeline -> pipeline.profile(maxK));
  }

  /** Gives the task a pipeline, and stops the pipeline's threads afterwards. */
  private static <T> T withPipeline(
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
