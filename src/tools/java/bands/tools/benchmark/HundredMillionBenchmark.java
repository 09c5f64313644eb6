package bands.tools.benchmark;

import bands.community.HierarchyOptions;
import bands.community.NestedCommunities;
import bands.discovery.Discovery;
import bands.discovery.Footprint;
import bands.discovery.Options;
import bands.discovery.Result;
import bands.graph.Aggregation;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.neo4j.runtime.Messages;
import bands.tools.support.Levels;
import bands.tools.support.Samples;
import java.util.stream.IntStream;

/**
 * Discovery and the hierarchy without a database, on a graph with hubs and on ten times as much.
 */
final class HundredMillionBenchmark {
  private static final long HEAP = 11L << 30;

  private HundredMillionBenchmark() {}

  static void run() {
    if (Runtime.getRuntime().maxMemory() < HEAP) {
      System.out.println("The part hundred needs -Dheap=12g, and is left out.\n");
      return;
    }
    Report report =
        new Report(
            "Communities with hubs, at k = 4, one run each after a small one (seconds)",
            "nodes",
            "edges",
            "largest degree",
            "order",
            "borders",
            "search",
            "hierarchy",
            "total",
            "estimate");
    for (int nodes : new int[] {100_000, 1_000_000, 10_000_000}) {
      Graph graph =
          Samples.withHubs(nodes, 1).toGraph(Shape.oneMode(nodes), Aggregation.MAX, Monitor.NONE);
      System.gc();
      long started = System.nanoTime();
      Result result =
          Discovery.discover(graph, LibraryBenchmarks.K, Options.defaults(), Monitor.NONE);
      double hierarchy =
          Measure.seconds(
              () ->
                  Levels.find(
                      graph,
                      NestedCommunities.orderOf(result.banding()),
                      HierarchyOptions.DEFAULTS,
                      Options.defaults().concurrency()));
      double total = (System.nanoTime() - started) / 1e9;
      report.add(
          nodes,
          graph.edgeCount(),
          IntStream.range(0, nodes).map(graph::degree).max().orElse(0),
          LibraryBenchmarks.seconds(result, "order"),
          LibraryBenchmarks.seconds(result, "borders"),
          LibraryBenchmarks.seconds(result, "refinement"),
          hierarchy,
          total,
          Messages.bytes(
              Footprint.bytes(
                  GraphSize.of(graph), false, LibraryBenchmarks.K, Options.defaults())));
      // The last row takes long, so the others do not wait for it.
      report.print();
    }
  }
}
