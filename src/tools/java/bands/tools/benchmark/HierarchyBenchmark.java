package bands.tools.benchmark;

import bands.community.HierarchyOptions;
import bands.community.NestedCommunities;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.neo4j.runtime.Messages;
import bands.tools.support.Agreement;
import bands.tools.support.Levels;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** bands.hierarchy beside OpenGDS's Louvain and Leiden with their intermediate communities. */
final class HierarchyBenchmark {
  private static final HierarchyOptions DEFAULTS = HierarchyOptions.DEFAULTS;
  private static final Map<String, Object> LEVELS = Map.of("includeIntermediateCommunities", true);

  private HierarchyBenchmark() {}

  /** Quality on the files that have known groups, and time on all. */
  static void run(List<Path> files, List<Sample> samples) throws IOException, InterruptedException {
    try (Peers peers = new Peers("4g")) {
      quality(peers, CommunityBenchmark.labelled(files));
      speed(peers, samples);
    }
  }

  private static void quality(Peers peers, List<Path> files) {
    Report report =
        new Report(
            "F1 of the best level against the known groups, and modularity, as the mean of five"
                + " shuffles",
            "graph",
            "F1: hierarchy",
            "Louvain",
            "Leiden",
            "given the count",
            "levels: hierarchy",
            "Louvain",
            "Leiden",
            "modularity: chosen",
            "Louvain",
            "Leiden");
    double[] means = new double[10];
    for (Path file : files) {
      double[] own =
          CommunityBenchmark.meanOfShuffles(
              file, (sample, groups) -> figures(peers, sample, groups));
      report.add(Report.withThreeDecimals(Sample.read(file, 1).name(), own));
      Arrays.setAll(means, i -> means[i] + own[i] / files.size());
    }
    if (!files.isEmpty()) {
      report.add(Report.withThreeDecimals("mean", means));
      report.print();
    }
  }

  private static double[] figures(Peers peers, Sample sample, int[] groups) {
    Graph graph = sample.graph();
    NestedCommunities found = Levels.find(graph, DEFAULTS);
    int count = (int) Arrays.stream(groups).distinct().count();
    int[] counted = Levels.chosen(Levels.find(graph, DEFAULTS.withCount(count)), graph);
    String label = peers.load(sample);
    List<int[]> louvain = peers.levels(sample, label, "louvain", Map.of());
    List<int[]> leiden = peers.levels(sample, label, "leiden", Map.of("randomSeed", 1));
    return new double[] {
      Levels.bestF1(Levels.all(found, graph), groups),
      Levels.bestF1(louvain, groups),
      Levels.bestF1(leiden, groups),
      Agreement.partitionF1(counted, groups),
      found.levelCount(),
      louvain.size(),
      leiden.size(),
      Agreement.modularity(graph, Levels.chosen(found, graph), 1),
      Agreement.modularity(graph, louvain.get(louvain.size() - 1), 1),
      Agreement.modularity(graph, leiden.get(leiden.size() - 1), 1)
    };
  }

  private static void speed(Peers peers, List<Sample> samples) {
    Report report =
        new Report(
            "Whole calls that give each node's levels, beside OpenGDS's projection and algorithm at"
                + " its fastest concurrency (seconds)",
            "graph",
            "bands.hierarchy",
            "Leiden",
            "ratio",
            "Louvain",
            "ratio",
            "one thread",
            "with seeds",
            "on a stored result",
            "summary, all columns");
    for (Sample sample : samples) {
      String label = peers.load(sample);
      Function<String, Runnable> query = text -> () -> peers.server.run(text, Map.of("g", label));
      // Only the call that names this writeProperty finds a stored result.
      query
          .apply(
              "CALL bands.discover($g, $g, 4, {writeProperty: 'stored', writeRelationships:"
                  + " false})")
          .run();
      query
          .apply(
              "CALL bands.hierarchy($g, $g) YIELD node, communityIds SET node.ids = communityIds")
          .run();
      Function<String, DoubleSupplier> ours =
          keys ->
              Measure.timed(
                  query.apply(
                      "CALL bands.hierarchy($g, $g, "
                          + keys
                          + ") YIELD communityIds RETURN max(size(communityIds))"));
      String rows = " YIELD intermediateCommunityIds AS ids RETURN max(size(ids))";
      double[] times =
          Measure.medians(
              ours.apply("{}"),
              peers.timed(label, "leiden.stream", LEVELS, rows),
              peers.timed(label, "louvain.stream", LEVELS, rows),
              ours.apply("{concurrency: 1}"),
              ours.apply("{seedProperty: 'ids'}"),
              ours.apply("{writeProperty: 'stored'}"),
              Measure.timed(
                  query.apply(
                      "CALL bands.hierarchy.summary($g, $g) YIELD members, fingerprint RETURN"
                          + " sum(size(members)), max(fingerprint)")));
      report.add(
          sample.name(),
          times[0],
          times[1],
          times[0] / times[1],
          times[2],
          times[0] / times[2],
          times[3],
          times[4],
          times[5],
          times[6]);
    }
    report.print();
  }

  /** Time and memory without a database, on shapes that are hard for such methods, at two sizes. */
  static void shapes() {
    Report report =
        new Report(
            "The hierarchy without a database, on one thread (seconds)",
            "graph",
            "nodes",
            "levels",
            "default",
            "maxCommunitySize 50",
            "estimate",
            "peak");
    for (int nodes : new int[] {30_000, 300_000}) {
      EdgeList wheel = new EdgeList();
      for (int node = 1; node < nodes; node++) {
        wheel.add(0, node, 1);
        wheel.add(node, node % (nodes - 1) + 1, 1);
      }
      for (Sample sample :
          List.of(
              Sample.of("a ring with a hub", nodes, wheel, 1),
              Samples.paths(nodes / 3, 3, 1),
              Samples.banded(nodes, 1))) {
        addShape(report, sample);
      }
    }
    addShape(report, Samples.complete(2_000, 1));
    report.print();
  }

  private static void addShape(Report report, Sample sample) {
    Graph graph = sample.graph();
    Runnable plain = () -> Levels.find(graph, DEFAULTS);
    double[] times =
        Measure.medians(
            Measure.timed(plain),
            Measure.timed(() -> Levels.find(graph, DEFAULTS.withMaxSize(50))));
    report.add(
        sample.name(),
        graph.nodeCount(),
        Levels.find(graph, DEFAULTS).levelCount(),
        times[0],
        times[1],
        Messages.bytes(NestedCommunities.bytes(GraphSize.of(graph))),
        Messages.bytes(Measure.peakBytes(plain)));
  }
}
