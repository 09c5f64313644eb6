package bands.tools.benchmark;

import bands.community.cut.Communities;
import bands.discovery.Banding;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.discovery.StoredOrder;
import bands.discovery.Update;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.model.Model;
import bands.neo4j.runtime.Messages;
import bands.tools.support.Changes;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The computation alone, without a database. */
final class LibraryBenchmarks {
  static final int K = 4;

  private static final Options DEFAULTS = Options.defaults();

  private LibraryBenchmarks() {}

  private static Result discover(Graph graph, Options options) {
    return Discovery.discover(graph, K, options, Monitor.NONE);
  }

  static void phases(List<Sample> samples) {
    Report report =
        new Report(
            "Default settings, k = 4 (seconds; the scores of the Fiedler order alone and with"
                + " swaps)",
            "graph",
            "nodes",
            "edges",
            "order",
            "borders",
            "search",
            "total",
            "peak",
            "score",
            "Fiedler",
            "with swaps");
    for (Sample sample : samples) {
      Graph graph = sample.graph();
      Options paper =
          DEFAULTS
              .withOrder(Options.Order.FIEDLER)
              .withRefinement(
                  graph.edgeCount() > 100_000 ? Options.Refinement.NONE : Options.Refinement.SWAP);
      Result before = discover(graph, paper);
      long peak = peakBytes(graph);
      List<Result> results =
          Stream.generate(() -> discover(graph, DEFAULTS))
              .limit(3)
              .sorted(Comparator.comparingDouble(LibraryBenchmarks::seconds))
              .toList();
      Result median = results.get(1);
      report.add(
          sample.name(),
          graph.nodeCount(),
          graph.edgeCount(),
          seconds(median, "order"),
          seconds(median, "borders"),
          seconds(median, "refinement"),
          seconds(median),
          Messages.bytes(peak),
          Math.round(median.score()),
          Math.round(before.initialScore()),
          paper.refinement() == Options.Refinement.SWAP ? Math.round(before.score()) : "");
    }
    report.print();
  }

  private static double seconds(Result result) {
    return result.phaseMillis().values().stream().mapToLong(millis -> millis).sum() / 1e3;
  }

  static double seconds(Result result, String phase) {
    return result.phaseMillis().getOrDefault(phase, 0L) / 1e3;
  }

  private static long peakBytes(Graph graph) {
    return GraphSize.of(graph).graphBytes()
        + Measure.peakBytes(
            () -> discover(graph, DEFAULTS.withRefinementRounds(Measure.ROUNDS_FOR_PEAK)));
  }

  static void borders() {
    Report report =
        new Report(
            "Exact borders and segmentation in a given order, beside sorting as many longs"
                + " (seconds)",
            "graph",
            "edges",
            "bands",
            "sort",
            "ratio");
    List<Supplier<Sample>> samples =
        List.of(
            () -> Samples.banded(100_000, 1),
            () -> Samples.banded(1_000_000, 1),
            () -> Samples.sparse(1),
            () -> Samples.complete(2_200, 1));
    for (Supplier<Sample> next : samples) {
      Sample sample = next.get();
      Graph graph = sample.graph();
      Options given = DEFAULTS.withGivenOrder(sample.trueOrder());
      double[] times =
          Measure.medians(
              () -> seconds(discover(graph, given), "borders"),
              () -> {
                long[] longs = new SplittableRandom(1).longs(graph.edgeCount()).toArray();
                return Measure.seconds(() -> Arrays.sort(longs));
              });
      report.add(sample.name(), graph.edgeCount(), times[0], times[1], times[0] / times[1]);
    }
    report.print();
  }

  static void threads(List<Sample> samples) {
    Report report =
        new Report("The search on one thread and on two (seconds)", "graph", "one", "two", "ratio");
    for (Sample sample : samples) {
      Graph graph = sample.graph();
      double[] times =
          Measure.medians(
              () -> seconds(discover(graph, DEFAULTS.withConcurrency(1)), "refinement"),
              () -> seconds(discover(graph, DEFAULTS.withConcurrency(2)), "refinement"));
      report.add(sample.name(), times[0], times[1], times[0] / times[1]);
    }
    report.print();
  }

  static void models(List<Sample> samples) {
    Report report =
        new Report(
            "The default at k = 4 beside the degree-corrected model and a null k, and the time to"
                + " cut communities (seconds)",
            "graph",
            "default",
            "corrected",
            "ratio",
            "null k",
            "ratio",
            "chosen k",
            "communities");
    Options corrected = DEFAULTS.withModel(Model.DEGREE_CORRECTED);
    for (Sample sample : samples) {
      Graph graph = sample.graph();
      Banding banding = discover(graph, corrected).banding();
      AtomicLong chosen = new AtomicLong();
      double[] times =
          Measure.medians(
              Measure.timed(() -> discover(graph, DEFAULTS)),
              Measure.timed(() -> discover(graph, corrected)),
              Measure.timed(
                  () ->
                      chosen.set(Discovery.discover(graph, DEFAULTS, Monitor.NONE).bands().size())),
              Measure.timed(() -> Communities.of(graph, banding, 1, 0.3, Monitor.NONE)));
      report.add(
          sample.name(),
          times[0],
          times[1],
          times[1] / times[0],
          times[2],
          times[2] / times[0],
          chosen.get(),
          times[3]);
    }
    report.print();
  }

  static void updates(List<Sample> samples) {
    Report report =
        new Report(
            "From the stored result after 1% new nodes and 1% new edges, beside a fresh run"
                + " (seconds)",
            "graph", "fresh", "from stored", "ratio", "% of bands kept", "score", "fresh score");
    for (Sample sample : samples) {
      Graph graph = sample.graph();
      Graph earlier = Changes.earlier(sample, 0.99, 0.99, 1);
      Banding before = discover(earlier, DEFAULTS).banding();
      StoredOrder stored = Changes.stored(before, graph.nodeCount());
      double[] times =
          Measure.medians(
              Measure.timed(() -> discover(graph, DEFAULTS)),
              Measure.timed(() -> Update.discover(graph, stored, K, DEFAULTS, Monitor.NONE)));
      Result updated = Update.discover(graph, stored, K, DEFAULTS, Monitor.NONE);
      report.add(
          sample.name(),
          times[0],
          times[1],
          times[1] / times[0],
          100 * Changes.keptShare(earlier, before, updated.banding()),
          Math.round(updated.score()),
          Math.round(discover(graph, DEFAULTS).score()));
    }
    report.print();
  }

  /** A call can be stopped only at a check, so the longest time between two bounds the wait. */
  static void cancellation() {
    Report report =
        new Report(
            "The longest time between two checks for cancellation, on one thread (seconds)",
            "graph",
            "edges",
            "longest");
    for (Graph graph :
        List.of(Samples.banded(1_000_000, 1).graph(), Samples.complete(2_200, 1).graph())) {
      AtomicLong last = new AtomicLong(System.nanoTime());
      AtomicLong longest = new AtomicLong();
      Monitor monitor =
          () -> {
            long now = System.nanoTime();
            longest.accumulateAndGet(now - last.getAndSet(now), Math::max);
          };
      Discovery.discover(graph, K, DEFAULTS.withConcurrency(1).withRefinementRounds(3), monitor);
      report.add(graph.nodeCount() + " nodes", graph.edgeCount(), longest.get() / 1e9);
    }
    report.print();
  }

  static void scale() {
    Report report =
        new Report(
            "Default settings on ten times the graph",
            "graph",
            "edges",
            "seconds",
            "peak",
            "ten times: edges",
            "seconds",
            "peak",
            "time ratio",
            "memory ratio");
    addGrowth(
        report,
        "planted",
        Samples.banded(100_000, 1).graph(),
        Samples.banded(1_000_000, 1).graph());
    addGrowth(
        report,
        "two-mode",
        Samples.nested(10_000, 100_000, 1),
        Samples.nested(100_000, 1_000_000, 1));
    report.print();
  }

  private static void addGrowth(Report report, String name, Graph small, Graph large) {
    double[] times =
        Measure.medians(
            Measure.timed(() -> discover(small, DEFAULTS)),
            Measure.timed(() -> discover(large, DEFAULTS)));
    long smallPeak = peakBytes(small);
    long largePeak = peakBytes(large);
    report.add(
        name,
        small.edgeCount(),
        times[0],
        Messages.bytes(smallPeak),
        large.edgeCount(),
        times[1],
        Messages.bytes(largePeak),
        times[1] / times[0],
        (double) largePeak / smallPeak);
  }
}
