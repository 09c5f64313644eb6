package bands.tools.benchmark;

import bands.tools.support.MavenJars;
import bands.tools.support.Sample;
import bands.tools.support.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A real server with OpenGDS beside the plugin, and the peers' calls on it. */
final class Peers implements AutoCloseable {
  private static final String GDS = "2.13.9";

  final Server server;
  private int graphs;

  Peers(String heap) throws IOException, InterruptedException {
    List<Path> gds =
        MavenJars.resolve(
            Stream.of(
                    "proc",
                    "proc-sysinfo",
                    "opengds-extension",
                    "open-model-catalog",
                    "open-write-services")
                .map(name -> "org.neo4j.gds:" + name + ":" + GDS)
                .toArray(String[]::new));
    server =
        new Server(
            Files.createTempDirectory(Path.of("target"), "server"),
            Server.LONG_TERM,
            Path.of(System.getProperty("java.home")),
            List.of("-Xms" + heap, "-Xmx" + heap),
            gds,
            Map.of("dbms.security.procedures.unrestricted", "gds.*"));
  }

  /** Stores the graph, and gives the name of both its label and its type. */
  String load(Sample sample) {
    String label = newLabel();
    sample.load(server, label, label);
    return label;
  }

  String newLabel() {
    return "G" + graphs++;
  }

  /** Makes an undirected projection that is named as the graph's label. */
  void project(String label) {
    server.run(
        "CALL gds.graph.project($g, $g, $types)",
        Map.of("g", label, "types", Map.of(label, Map.of("orientation", "UNDIRECTED"))));
  }

  /** Projects the graph, and runs a call of OpenGDS on it with these keys as $keys. */
  List<Map<String, Object>> gds(String label, String call, Map<String, Object> keys) {
    Map<String, Object> parameters = Map.of("g", label, "keys", keys);
    project(label);
    List<Map<String, Object>> rows = server.run(call, parameters);
    server.run("CALL gds.graph.drop($g) YIELD graphName RETURN graphName", parameters);
    return rows;
  }

  /** Each level of Louvain or Leiden on one thread, from the finest. The last is its result. */
  List<int[]> levels(Sample sample, String label, String algorithm, Map<String, Object> keys) {
    Map<String, Object> all = new HashMap<>(keys);
    all.putAll(Map.of("concurrency", 1, "includeIntermediateCommunities", true));
    Map<Object, List<?>> byName = new HashMap<>();
    gds(
            label,
            "CALL gds."
                + algorithm
                + ".stream($g, $keys) YIELD nodeId, communityId, intermediateCommunityIds MATCH (n)"
                + " WHERE id(n) = nodeId RETURN n.name AS name, intermediateCommunityIds[..-1] +"
                + " communityId AS ids",
            all)
        .forEach(
            row -> byName.put(row.get("name"), (List<?>) Objects.requireNonNull(row.get("ids"))));
    List<List<?>> lists =
        sample.names().stream()
            .<List<?>>map(name -> Objects.requireNonNull(byName.get(name)))
            .toList();
    return IntStream.range(0, lists.get(0).size())
        .mapToObj(
            level -> lists.stream().mapToInt(ids -> ((Number) ids.get(level)).intValue()).toArray())
        .toList();
  }

  /** The time of a projection and an algorithm's call, at the faster of one thread and all. */
  DoubleSupplier timed(String label, String procedure, Map<String, Object> keys) {
    return timed(label, procedure, keys, "");
  }

  /** The same with clauses after the call. */
  DoubleSupplier timed(String label, String procedure, Map<String, Object> keys, String clauses) {
    IntToDoubleFunction seconds =
        threads -> {
          Map<String, Object> all = new HashMap<>(keys);
          all.put("concurrency", threads);
          return Measure.seconds(
              () -> gds(label, "CALL gds." + procedure + "($g, $keys)" + clauses, all));
        };
    int cores = Math.min(4, Runtime.getRuntime().availableProcessors());
    // The first run also warms up.
    int fastest =
        Math.min(seconds.applyAsDouble(1), seconds.applyAsDouble(1)) <= seconds.applyAsDouble(cores)
            ? 1
            : cores;
    return () -> seconds.applyAsDouble(fastest);
  }

  @Override
  public void close() {
    server.close();
  }
}
