package bands.tools.benchmark;

import bands.call.Messages;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The benchmark command. The properties graphs and parts choose what it runs. */
public final class Benchmark {
  private static final List<String> PARTS =
      List.of(
          "phases",
          "models",
          "borders",
          "threads",
          "scale",
          "cancellation",
          "fiedler",
          "memory",
          "properties",
          "groups",
          "communities",
          "links",
          "suggest",
          "server");

  private Benchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String chosen = System.getProperty("parts", "");
    List<String> parts = chosen.isEmpty() ? PARTS : List.of(chosen.split(",", -1));
    String folder = System.getProperty("graphs", "");
    if (!PARTS.containsAll(parts) || (!folder.isEmpty() && files(Path.of(folder)).isEmpty())) {
      System.out.println(
          "Give -Dparts some of "
              + String.join(",", PARTS)
              + ", and -Dgraphs a folder of CSV edge lists.");
      System.exit(1);
    }
    System.out.println(
        "Java "
            + Runtime.version()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores, heap "
            + Messages.bytes(Runtime.getRuntime().maxMemory())
            + "\n");
    for (String part : parts) {
      switch (part) {
        case "phases" -> LibraryBenchmarks.phases(samples(folder));
        case "models" -> LibraryBenchmarks.models(samples(folder));
        case "borders" -> LibraryBenchmarks.borders();
        case "threads" -> LibraryBenchmarks.threads(samples(folder));
        case "scale" -> LibraryBenchmarks.scale();
        case "cancellation" -> LibraryBenchmarks.cancellation();
        case "fiedler" -> FiedlerBenchmark.run(samples(folder));
        case "memory" ->
            MemoryBenchmark.run(
                Stream.concat(
                        Stream.of(
                            Samples.banded(30_000, 1),
                            Samples.complete(800, 1),
                            Samples.paths(30_000, 3, 1)),
                        folder.isEmpty() ? Stream.empty() : samples(folder).stream())
                    .toList());
        case "properties" -> MemoryBenchmark.otherProperties();
        case "groups" -> GroupsBenchmark.run();
        case "communities" ->
            CommunityBenchmark.run(folder.isEmpty() ? List.of() : files(Path.of(folder)));
        case "links" -> LinkBenchmark.quality(samples(folder));
        case "suggest" -> LinkBenchmark.speed(samples(folder));
        default -> ServerBenchmark.run(samples(folder));
      }
    }
  }

  /** The user's edge lists, or else generated graphs. */
  private static List<Sample> samples(String folder) throws IOException {
    return folder.isEmpty()
        ? List.of(Samples.banded(3_000, 1), Samples.banded(30_000, 1))
        : files(Path.of(folder)).stream().map(file -> Sample.read(file, 1)).toList();
  }

  private static List<Path> files(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              file -> file.toString().endsWith(".csv") && !file.toString().endsWith("-labels.csv"))
          .sorted(Comparator.comparingLong(file -> file.toFile().length()))
          .toList();
    }
  }
}
