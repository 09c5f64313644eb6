package bands.tools.demo;

import bands.tools.support.Embedded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the first examples, or the user's Cypher file, on a throwaway Neo4j with the plugin. */
public final class Demo {
  private static final Path EXAMPLES = Path.of("cypher-examples");
  // The first two load the graph and store the result that the other examples read.
  private static final List<Path> TOUR =
      Stream.of("01-load-csv", "02-discover", "03-rings", "04-picture")
          .map(name -> EXAMPLES.resolve(name + ".cypher"))
          .toList();

  private Demo() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String own = System.getProperty("cypher", "");
    boolean serving = Boolean.getBoolean("serve");
    if (!own.isEmpty() && !Files.isRegularFile(Path.of(own))) {
      System.out.println(
          "There is no file "
              + Path.of(own).toAbsolutePath()
              + ". Give -Dcypher the path of a Cypher file.");
      System.exit(1);
    }
    List<Path> files = own.isEmpty() ? TOUR : withPrerequisites(Path.of(own));
    Path folder = folderOf(files.get(0));
    System.out.println("Starting an embedded Neo4j ...\n");
    Embedded neo4j = new Embedded(folder, serving);
    Runtime.getRuntime().addShutdownHook(new Thread(neo4j::close));
    ScriptRunner runner =
        new ScriptRunner(neo4j.database(), System.out, Path.of("target", "bands.svg"));
    boolean succeeded = true;
    for (Path file : files) {
      succeeded = succeeded && runner.run(file);
    }
    if (serving) {
      System.out.println(
          "Neo4j Browser: " + neo4j.neo4j().httpURI() + "browser/ (no authentication)");
      System.out.println("Bolt:          " + neo4j.neo4j().boltURI());
      System.out.println("Ctrl-C stops the server and discards its data.");
      Thread.currentThread().join();
    }
    System.exit(succeeded ? 0 : 1);
  }

  private static List<Path> withPrerequisites(Path file) throws IOException {
    if (!Files.isSameFile(folderOf(file), EXAMPLES)) {
      return List.of(file);
    }
    Path example = EXAMPLES.resolve(file.getFileName());
    return Stream.concat(
            TOUR.stream().limit(2).takeWhile(first -> !first.equals(example)), Stream.of(example))
        .toList();
  }

  private static Path folderOf(Path file) {
    return file.toAbsolutePath().resolve("..").normalize();
  }
}
