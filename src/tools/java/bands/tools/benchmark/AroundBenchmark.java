package bands.tools.benchmark;

import bands.around.RingQuery;
import bands.graph.Graph;
import bands.graph.Permutations;
import bands.tools.support.Cypher;
import bands.tools.support.KnownGroups;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import bands.tools.support.Server;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The rings around sources, beside OpenGDS's personalised PageRank, on a real server. */
final class AroundBenchmark {

  private static final int TIMED_SOURCES = 20;
  private static final int RING_COUNT = RingQuery.DEFAULT_RING_COUNT;

  // Each query takes the label and type of the graph as $g, and the sources' element ids as $ids.
  private static final String SOURCES =
      "MATCH (s) WHERE elementId(s) IN $ids WITH collect(s) AS sources ";
  private static final String CLOSEST =
      SOURCES
          + "CALL bands.around(sources, $g, $g, {topK: 20}) YIELD member RETURN elementId(member)"
          + " AS id";
  private static final String RINGS =
      SOURCES
          + "CALL bands.around(sources, $g, $g) YIELD member, ring RETURN elementId(member) AS id,"
          + " ring";
  private static final String STORED_RINGS =
      SOURCES
          + "CALL bands.rings(sources[0]) YIELD member, band RETURN elementId(member) AS id, band"
          + " AS ring";
  private static final String PAGE_RANK =
      SOURCES
          + "CALL gds.pageRank.stream($g, {sourceNodes: sources, concurrency: $threads}) YIELD"
          + " nodeId, score WHERE score > 0 %s ORDER BY score DESC LIMIT 20 + size($ids) WITH"
          + " gds.util.asNode(nodeId) AS member WHERE NOT elementId(member) IN $ids RETURN"
          + " elementId(member) AS id";
  private static final String AS_IT_IS = PAGE_RANK.formatted("WITH nodeId, score");
  private static final String BY_DEGREE =
      PAGE_RANK.formatted(
          "MATCH (n) WHERE id(n) = nodeId WITH nodeId, score / COUNT { (n)--() } AS score");

  private AroundBenchmark() {}

  /** A graph on a server, with its nodes' element ids. */
  private record Loaded(Cypher server, String label, List<Object> ids) {
    List<Map<String, Object>> ask(String query, IntList sources, int threads) {
      List<Object> sourceIds = sources.intStream().mapToObj(ids::get).toList();
      return server.run(query, Map.of("g", label, "ids", sourceIds, "threads", threads));
    }

    IntList nodes(Stream<Map<String, Object>> rows) {
      return IntArrayList.toList(rows.mapToInt(row -> ids.indexOf(row.get("id"))));
    }

    double[] topShares(KnownGroups groups, String query) {
      return groups.topShares(sources -> nodes(ask(query, sources, 1).stream()));
    }

    double ringF1(KnownGroups groups, String query) {
      return groups.ringF1(
          RING_COUNT,
          source -> {
            List<Map<String, Object>> rows = ask(query, IntList.of(source), 1);
            return LongStream.range(0, RING_COUNT)
                .mapToObj(
                    ring ->
                        nodes(rows.stream().filter(row -> Objects.equals(row.get("ring"), ring))))
                .toList();
          });
    }

    /** The mean milliseconds of a query for one source. */
    DoubleSupplier milliseconds(String query, IntList sources, int threads) {
      return () ->
          1e3
              / sources.size()
              * Measure.seconds(
                  () -> sources.forEach(source -> ask(query, IntList.of(source), threads)));
    }
  }

  private static Loaded load(Peers peers, Sample sample) {
    String label = peers.newLabel();
    List<Object> ids = sample.load(peers.server, label, label);
    peers.project(label);
    return new Loaded(peers.server, label, ids);
  }

  static void quality(List<Path> files) throws IOException, InterruptedException {
    Report report =
        new Report(
            "The share of the 20 closest that are in the sources' group, for bands.around, PageRank"
                + " (PR), and that divided by the degree; and the F1 of the best rings, beside the"
                + " stored ones at k = 4",
            "graph",
            "one",
            "hubs",
            "three",
            "PR: one",
            "hubs",
            "three",
            "PR/degree: one",
            "hubs",
            "three",
            "rings",
            "stored");
    List<double[]> figures = new ArrayList<>();
    try (Peers peers = new Peers("3g")) {
      for (Path file : files) {
        Sample sample = Sample.read(file, 1);
        Optional<KnownGroups> groups = KnownGroups.beside(file, sample);
        if (groups.isPresent()) {
          figures.add(quality(load(peers, sample), groups.get()));
          report.add(Report.withThreeDecimals(sample.name(), figures.get(figures.size() - 1)));
        }
      }
    }
    if (!figures.isEmpty()) {
      report.add(Report.withThreeDecimals("mean", KnownGroups.means(figures)));
    }
    report.print();
  }

  private static double[] quality(Loaded graph, KnownGroups groups) {
    graph.server.run(
        "CALL bands.discover($g, $g, 4, {writeRelationships: false})", Map.of("g", graph.label));
    return DoubleStream.concat(
            Stream.of(CLOSEST, AS_IT_IS, BY_DEGREE)
                .flatMapToDouble(query -> Arrays.stream(graph.topShares(groups, query))),
            Stream.of(RINGS, STORED_RINGS).mapToDouble(query -> graph.ringF1(groups, query)))
        .toArray();
  }

  static void speed(List<Sample> samples) throws IOException, InterruptedException {
    Report report =
        new Report(
            "Milliseconds over Bolt for a source of median degree; PageRank runs on a ready"
                + " projection, at the faster of one thread and all",
            "graph",
            "20 closest",
            "all rings",
            "PageRank",
            "ratio",
            "PageRank/degree");
    int cores = Math.min(4, Runtime.getRuntime().availableProcessors());
    try (Peers peers = new Peers("3g")) {
      for (Sample sample : samples) {
        Loaded graph = load(peers, sample);
        IntList sources = ofMedianDegree(sample.graph());
        double[] times =
            Measure.medians(
                graph.milliseconds(CLOSEST, sources, 1),
                graph.milliseconds(RINGS, sources, 1),
                graph.milliseconds(AS_IT_IS, sources, 1),
                graph.milliseconds(AS_IT_IS, sources, cores),
                graph.milliseconds(BY_DEGREE, sources, cores));
        double peer = Math.min(times[2], times[3]);
        report.add(sample.name(), times[0], times[1], peer, times[1] / peer, times[4]);
      }
    }
    report.print();
  }

  private static IntList ofMedianDegree(Graph graph) {
    int[] sorted =
        Permutations.sortedBy(
            IntStream.range(0, graph.nodeCount()).mapToDouble(graph::degree).toArray());
    int first = Math.max(0, (sorted.length - TIMED_SOURCES) / 2);
    return IntArrayList.toList(Arrays.stream(sorted).skip(first).limit(TIMED_SOURCES));
  }

  /** Two servers hold generated graphs of two sizes, and take turns. */
  static void scale() throws IOException, InterruptedException {
    Report report =
        new Report(
            "Milliseconds over Bolt for all rings of a source of median degree, in communities with"
                + " hubs",
            "100,000 nodes",
            "1,000,000 nodes",
            "ratio");
    try (Server small = imported(100_000);
        Server large = imported(1_000_000)) {
      DoubleSupplier[] both = {allRings(small), allRings(large)};
      // Calls this short need a longer warm-up, which also fills the page cache.
      Measure.medians(both);
      double[] times = Measure.medians(both);
      report.add(times[0], times[1], times[1] / times[0]);
    }
    report.print();
  }

  private static Server imported(int nodes) throws IOException, InterruptedException {
    Path home = Files.createTempDirectory(Path.of("target"), "server").toAbsolutePath();
    BulkImport.run(Sample.of("hubs", nodes, Samples.withHubs(nodes, 1), 1), home, "G", "G");
    return new Server(
        home,
        Server.LONG_TERM,
        Path.of(System.getProperty("java.home")),
        List.of("-Xms1g", "-Xmx1g"),
        List.of(),
        Map.of("server.memory.pagecache.size", "1g"));
  }

  private static DoubleSupplier allRings(Server server) {
    List<Object> ids =
        LinkBenchmark.ofMedianDegree(server, "G", false).stream()
            .limit(2L * TIMED_SOURCES)
            .map(row -> Objects.requireNonNull(row.get("id")))
            .toList();
    return new Loaded(server, "G", ids)
        .milliseconds(RINGS, IntList.of(Permutations.identity(ids.size())), 1);
  }
}
