package bands.tools.benchmark;

import bands.community.cut.Communities;
import bands.discovery.Banding;
import bands.discovery.Discovery;
import bands.discovery.Options;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.model.Model;
import bands.tools.support.Agreement;
import bands.tools.support.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How well rings and communities match known groups, beside OpenGDS's Louvain and Leiden. */
final class CommunityBenchmark {
  private static final int SEEDS = 5;
  private static final Options CORRECTED = Options.defaults().withModel(Model.DEGREE_CORRECTED);

  private CommunityBenchmark() {}

  /** Takes each NAME.csv that has a NAME-labels.csv beside it. */
  static void run(List<Path> files) throws IOException, InterruptedException {
    Report groups =
        new Report(
            "F1 against the known groups, k = 4, as the mean of five shuffles",
            "graph",
            "rings",
            "rings, corrected",
            "communities, corrected",
            "Louvain",
            "Leiden");
    Report modularity =
        new Report("Modularity, likewise", "graph", "communities, corrected", "Louvain", "Leiden");
    List<Path> labelled = labelled(files);
    if (labelled.isEmpty()) {
      System.out.println(
          "Skipped the communities, which need a NAME-labels.csv beside a NAME.csv in -Dgraphs.\n");
      return;
    }
    try (Peers peers = new Peers("1g")) {
      for (Path file : labelled) {
        double[] sums = meanOfShuffles(file, (sample, known) -> figures(peers, sample, known));
        String name = Sample.read(file, 1).name();
        groups.add(Report.withThreeDecimals(name, Arrays.copyOf(sums, 5)));
        modularity.add(Report.withThreeDecimals(name, Arrays.copyOfRange(sums, 5, 8)));
      }
    }
    groups.print();
    modularity.print();
  }

  static List<Path> labelled(List<Path> files) {
    return files.stream().filter(file -> Files.exists(labels(file))).toList();
  }

  /** The mean of figures that come from a sample and its known groups. */
  static double[] meanOfShuffles(Path file, BiFunction<Sample, int[], double[]> figures) {
    List<double[]> runs =
        IntStream.rangeClosed(1, SEEDS)
            .mapToObj(seed -> Sample.read(file, seed))
            .map(sample -> figures.apply(sample, sample.groups(labels(file))))
            .toList();
    return IntStream.range(0, runs.get(0).length)
        .mapToDouble(i -> runs.stream().mapToDouble(run -> run[i]).sum() / SEEDS)
        .toArray();
  }

  private static Path labels(Path file) {
    return Path.of(file.toString().replaceAll("\\.csv$", "-labels.csv"));
  }

  private static double[] figures(Peers peers, Sample sample, int[] groups) {
    Graph graph = sample.graph();

    Banding corrected =
        Discovery.discover(graph, LibraryBenchmarks.K, CORRECTED, Monitor.NONE).banding();
    Communities cut = Communities.of(graph, corrected, 1, 0.3, Monitor.NONE);
    String label = peers.load(sample);
    List<int[]> partitions =
        List.of(
            IntStream.range(0, graph.nodeCount()).map(cut::id).toArray(),
            partition(peers, sample, label, "louvain", Map.of()),
            partition(peers, sample, label, "leiden", Map.of("randomSeed", 1)));
    return Stream.of(
            DoubleStream.of(
                Agreement.ringF1(
                    Discovery.discover(graph, LibraryBenchmarks.K, Options.defaults(), Monitor.NONE)
                        .banding(),
                    groups),
                Agreement.ringF1(corrected, groups)),
            partitions.stream().mapToDouble(partition -> Agreement.partitionF1(partition, groups)),
            partitions.stream().mapToDouble(partition -> Agreement.modularity(graph, partition, 1)))
        .flatMapToDouble(figures -> figures)
        .toArray();
  }

  private static int[] partition(
      Peers peers, Sample sample, String label, String algorithm, Map<String, Object> keys) {
    List<int[]> levels = peers.levels(sample, label, algorithm, keys);
    return levels.get(levels.size() - 1);
  }
}
