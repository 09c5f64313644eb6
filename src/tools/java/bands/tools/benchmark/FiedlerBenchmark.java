package bands.tools.benchmark;

import bands.discovery.order.FiedlerOrder;
import bands.graph.Graph;
import bands.graph.Graphs;
import bands.graph.Groups;
import bands.graph.Monitor;
import bands.tools.support.Sample;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The Fiedler vector of each graph's largest component, beside SciPy's LOBPCG. */
final class FiedlerBenchmark {
  private static final Path PEER = Path.of("src", "tools", "python", "scipy_fiedler.py");

  private FiedlerBenchmark() {}

  static void run(List<Sample> samples) throws IOException, InterruptedException {
    Report report =
        new Report(
            "The Fiedler step beside SciPy's LOBPCG (seconds)",
            "graph",
            "bands",
            "SciPy",
            "times as fast",
            "eigenvalue",
            "relative difference");
    for (Sample sample : samples) {
      Graph whole = sample.graph();
      double seconds =
          Measure.medians(Measure.timed(() -> FiedlerOrder.ACCURATE.order(whole, Monitor.NONE)))[0];
      Groups components = Groups.components(whole, Monitor.NONE);
      int largest =
          IntStream.range(0, components.count())
              .boxed()
              .max(Comparator.comparingInt(components::size))
              .orElseThrow();
      Graph graph = Graphs.renumbered(whole, components.members(largest), Monitor.NONE);
      double value = FiedlerOrder.ACCURATE.eigenpair(graph, Monitor.NONE).value();
      double[] peer = askPeer(graph);
      if (peer.length == 0) {
        System.out.println("Skipped the comparison with SciPy, which needs python3 with scipy.\n");
        return;
      }
      report.add(
          sample.name(),
          seconds,
          peer[1],
          peer[1] / seconds,
          String.format(Locale.ROOT, "%.9g", value),
          String.format(Locale.ROOT, "%.0e", Math.abs(value / peer[0] - 1)));
    }
    report.print();
  }

  /** The eigenvalue and the median seconds; nothing if the script cannot run. */
  private static double[] askPeer(Graph graph) throws IOException, InterruptedException {
    Path file = Path.of("target", "component.txt");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int node = 0; node < graph.nodeCount(); node++) {
        for (int e = graph.start(node); e < graph.end(node); e++) {
          out.write(node + " " + graph.neighbour(e) + " " + graph.weight(e) + "\n");
        }
      }
    }
    try {
      Process python =
          new ProcessBuilder("python3", PEER.toString(), file.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String answer = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return python.waitFor() == 0
          ? answer.lines().mapToDouble(Double::parseDouble).toArray()
          : new double[0];
    } catch (IOException noPython) {
      return new double[0];
    }
  }
}
