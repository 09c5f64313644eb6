package bands.tools.demo;

import bands.tools.edges.EdgeFile;
import bands.tools.edges.format.Unreadable;
import bands.tools.support.Embedded;
import bands.tools.support.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.QueryExecutionException;

/**
 * Runs the first examples, the user's Cypher file or the user's graph on a throwaway Neo4j with the
 * plugin.
 */
public final class Demo {
  private static final Path EXAMPLES = Path.of("cypher-examples");
  private static final List<Path> TOUR =
      Stream.of("01-load-csv", "02-discover", "03-rings", "28-circles-of-a-hub", "04-picture")
          .map(name -> EXAMPLES.resolve(name + ".cypher"))
          .toList();
  private static final List<String> OPTIONS =
      List.of("edges", "k", "model", "corners", "out", "serve", "cypher");

  private final boolean serving = Boolean.getBoolean("serve");
  private final boolean corners = Boolean.getBoolean("corners");
  private final Path folder = Path.of(option("out").orElse("target"));

  private Demo() {}

  public static void main(String[] arguments) throws InterruptedException {
    boolean succeeded = false;
    try {
      succeeded = new Demo().run();
    } catch (Unreadable refusal) {
      System.out.println("\n" + Commands.explain(refusal, givenOptions()));
    } catch (InvalidPathException | QueryExecutionException refusal) {
      System.out.println(
          "\n"
              + Table.printable(
                  String.valueOf(refusal.getMessage())
                      .replaceFirst("^Failed to invoke .*?Exception: ", "")));
    } catch (IOException | UncheckedIOException failure) {
      System.out.println(
          "\nA file could not be read or written: "
              + failure
              + ". Check its path, and give -Dout a folder that you may write to.");
    }
    System.exit(succeeded ? 0 : 1);
  }

  private static Optional<String> option(String name) {
    return Optional.ofNullable(System.getProperty(name)).filter(value -> !value.isEmpty());
  }

  private static Map<String, String> givenOptions() {
    Map<String, String> given = new LinkedHashMap<>();
    Stream.concat(OPTIONS.stream(), EdgeFile.OPTIONS.stream())
        .forEach(name -> option(name).ifPresent(value -> given.put(name, value)));
    return given;
  }

  private static Path file(String option, String name, String kind) {
    if (!Files.isRegularFile(Path.of(name))) {
      throw new Unreadable(
          "There is no file "
              + Path.of(name).toAbsolutePath()
              + ". Give -D"
              + option
              + " the path of "
              + kind
              + ".");
    }
    return Path.of(name);
  }

  private boolean run() throws IOException, InterruptedException {
    Optional<Path> script = option("cypher").map(name -> file("cypher", name, "a Cypher file"));
    Optional<Path> edges =
        option("edges").map(name -> file("edges", name, "an edge list, a table or a graph file"));
    if (edges.isEmpty() && (option("k").isPresent() || option("model").isPresent() || corners)) {
      throw new Unreadable(
          "-Dk, -Dmodel and -Dcorners apply to your own file. Give one with -Dedges, or leave them"
              + " out.");
    }
    List<Path> scripts =
        script.isPresent()
            ? ScriptRunner.withPrerequisites(script.get())
            : edges.isPresent() ? List.of() : TOUR;
    Long k = k();
    EdgeFile graph = edges.isPresent() ? read(edges.get()) : null;
    System.out.println("Starting an embedded Neo4j ...\n");
    Embedded neo4j =
        new Embedded(
            script.orElse(TOUR.get(0)).toAbsolutePath().resolve("..").normalize(), serving);
    Runtime.getRuntime().addShutdownHook(new Thread(neo4j::close));
    if (graph != null) {
      // Only Cypher that comes afterwards needs the bands on the relationships.
      Map<String, Object> keys =
          new HashMap<>(Map.of("writeRelationships", serving || script.isPresent()));
      option("model").ifPresent(model -> keys.put("model", model));
      new EdgeRun(neo4j, System.out, graph, corners).run(k, keys, folder);
    }
    ScriptRunner runner =
        new ScriptRunner(
            neo4j.database(), System.out, Files.createDirectories(folder).resolve("bands.svg"));
    boolean succeeded = true;
    for (Path file : scripts) {
      succeeded = succeeded && runner.run(file);
    }
    if (serving) {
      serve(neo4j, graph);
    }
    return succeeded;
  }

  private static @Nullable Long k() {
    Optional<String> k = option("k");
    if (k.isPresent() && !k.get().matches("[1-9]\\d?|100")) {
      throw new Unreadable(
          "-Dk is '" + k.get() + "'. Give the number of bands, from 1 to 100, or leave it out.");
    }
    return k.map(Long::valueOf).orElse(null);
  }

  private EdgeFile read(Path file) throws IOException {
    for (String output : Outputs.NAMES) {
      if (Files.exists(folder.resolve(output)) && Files.isSameFile(file, folder.resolve(output))) {
        throw new Unreadable("The result would overwrite " + file + ". Give -Dout another folder.");
      }
    }
    System.out.println("Reading " + file + " ...");
    EdgeFile read = EdgeFile.read(file, givenOptions(), graph -> checkKinds(graph, corners));
    read.notes().forEach(note -> System.out.println("  " + Table.printable(note)));
    checkKinds(read, corners);
    if (corners && option("model").filter("degreeCorrected"::equalsIgnoreCase).isPresent()) {
      throw new Unreadable(
          "-Dcorners shows the differences in degree that -Dmodel=degreeCorrected removes. Leave"
              + " one of them out.");
    }
    return read;
  }

  static void checkKinds(EdgeFile read, boolean corners) {
    if (corners && read.kinds() == null) {
      throw new Unreadable(
          "-Dcorners needs two kinds of node, and the file was read as one. Give -Dkinds=2, or"
              + " leave -Dcorners out.");
    }
  }

  private static void serve(Embedded neo4j, @Nullable EdgeFile graph)
      throws IOException, InterruptedException {
    if (graph != null) {
      neo4j.run("CREATE INDEX FOR (n:" + EdgeRun.LABEL + ") ON (n.bandPosition)");
    }
    URI http = neo4j.neo4j().httpURI();
    System.out.println(
        "\nExplorer:      "
            + ExplorerPage.build().toAbsolutePath().toUri()
            + "#address="
            + http
            + (graph != null && graph.graph().weighted() ? "&weight=weight" : ""));
    System.out.println("Neo4j Browser: " + http + "browser/ (no authentication)");
    System.out.println("Bolt:          " + neo4j.neo4j().boltURI());
    System.out.println("Ctrl-C stops the server and discards its data.");
    Thread.currentThread().join();
  }
}
