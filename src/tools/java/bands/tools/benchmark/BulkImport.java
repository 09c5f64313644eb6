package bands.tools.benchmark;

import bands.graph.EdgeList;
import bands.tools.support.MavenJars;
import bands.tools.support.Sample;
import bands.tools.support.Server;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Makes a server's database with Neo4j's own importer, which is many times as fast as Cypher. */
final class BulkImport {
  private BulkImport() {}

  static void run(Sample sample, Path home, String label, String type)
      throws IOException, InterruptedException {
    EdgeList edges = sample.edges();
    Path nodes = write(home.resolve("nodes.csv"), ":ID", sample.names().size(), String::valueOf);
    Path relationships =
        write(
            home.resolve("relationships.csv"),
            ":START_ID,:END_ID",
            edges.size(),
            edge -> edges.source(edge) + "," + edges.target(edge));
    Files.writeString(Files.createDirectories(home.resolve("conf")).resolve("neo4j.conf"), "");
    ProcessBuilder importer =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx2g",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/java.io=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-cp",
            MavenJars.resolve("org.neo4j:neo4j:" + Server.LONG_TERM).stream()
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator)),
            "org.neo4j.cli.AdminTool",
            "database",
            "import",
            "full",
            "neo4j",
            "--id-type=integer",
            "--nodes=" + label + "=" + nodes,
            "--relationships=" + type + "=" + relationships);
    importer
        .environment()
        .putAll(
            Map.of("NEO4J_HOME", home.toString(), "NEO4J_CONF", home.resolve("conf").toString()));
    Path log = home.resolve("import.log");
    if (importer
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor()
        != 0) {
      throw new IOException("The import failed. See " + log);
    }
  }

  private static Path write(Path file, String header, int rows, IntFunction<String> row)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(header + "\n");
      for (int i = 0; i < rows; i++) {
        out.write(row.apply(i) + "\n");
      }
    }
    return file;
  }
}
