package bands.tools.benchmark;

import bands.neo4j.runtime.Messages;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The benchmark command. The properties graphs and parts choose what it runs. */
public final class Benchmark {
  /** A part of the benchmark, which gets the folder of edge lists or an empty name. */
  private interface Part {
    void run(String folder) throws IOException, InterruptedException;
  }

  private static final Map<String, Part> PARTS = new LinkedHashMap<>();

  static {
    PARTS.put("phases", folder -> LibraryBenchmarks.phases(samples(folder)));
    PARTS.put("models", folder -> LibraryBenchmarks.models(samples(folder)));
    PARTS.put("updates", folder -> LibraryBenchmarks.updates(samples(folder)));
    PARTS.put("borders", folder -> LibraryBenchmarks.borders());
    PARTS.put("threads", folder -> LibraryBenchmarks.threads(samples(folder)));
    PARTS.put("scale", folder -> LibraryBenchmarks.scale());
    PARTS.put("cancellation", folder -> LibraryBenchmarks.cancellation());
    PARTS.put("fiedler", folder -> FiedlerBenchmark.run(samples(folder)));
    PARTS.put(
        "memory",
        folder ->
            MemoryBenchmark.run(
                Stream.concat(
                        Stream.of(
                            Samples.banded(30_000, 1),
                            Samples.complete(800, 1),
                            Samples.paths(30_000, 3, 1)),
                        folder.isEmpty() ? Stream.empty() : samples(folder).stream())
                    .toList()));
    PARTS.put("properties", folder -> MemoryBenchmark.otherProperties());
    PARTS.put("groups", folder -> GroupsBenchmark.run());
    PARTS.put(
        "communities",
        folder -> CommunityBenchmark.run(folder.isEmpty() ? List.of() : files(Path.of(folder))));
    PARTS.put(
        "hierarchy",
        folder ->
            HierarchyBenchmark.run(
                folder.isEmpty() ? List.of() : files(Path.of(folder)), samples(folder)));
    PARTS.put("shapes", folder -> HierarchyBenchmark.shapes());
    PARTS.put(
        "rings",
        folder -> AroundBenchmark.quality(folder.isEmpty() ? List.of() : files(Path.of(folder))));
    PARTS.put("around", folder -> AroundBenchmark.speed(samples(folder)));
    PARTS.put("local", folder -> AroundBenchmark.scale());
    PARTS.put("links", folder -> LinkBenchmark.quality(samples(folder)));
    PARTS.put("arcs", folder -> LinkBenchmark.arcs(samples(folder)));
    PARTS.put("kinds", folder -> LinkBenchmark.twoKinds(samples(folder)));
    PARTS.put("suggest", folder -> LinkBenchmark.speed(samples(folder), false));
    PARTS.put("follow", folder -> LinkBenchmark.speed(samples(folder), true));
    PARTS.put("short", folder -> SettingsBenchmark.run(samples(folder)));
    PARTS.put("server", folder -> ServerBenchmark.reads(samples(folder)));
    PARTS.put("writes", folder -> ServerBenchmark.writes(samples(folder)));
    PARTS.put("hundred", folder -> HundredMillionBenchmark.run());
    PARTS.put("million", folder -> MillionBenchmark.run());
  }

  private Benchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String chosen = System.getProperty("parts", "");
    List<String> parts =
        chosen.isEmpty() ? List.copyOf(PARTS.keySet()) : List.of(chosen.split(",", -1));
    String folder = System.getProperty("graphs", "");
    if (!PARTS.keySet().containsAll(parts)
        || (!folder.isEmpty() && files(Path.of(folder)).isEmpty())) {
      System.out.println(
          "Give -Dparts some of "
              + String.join(",", PARTS.keySet())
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
      Objects.requireNonNull(PARTS.get(part)).run(folder);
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
          .filter(file -> file.toString().matches(".*(?<!-labels|-groups)\\.csv"))
          .sorted(Comparator.comparingLong(file -> file.toFile().length()))
          .toList();
    }
  }
}
