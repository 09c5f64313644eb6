package bands.tools.benchmark;

import bands.graph.EdgeList;
import bands.tools.support.AdminTool;
import bands.tools.support.Sample;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;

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
    AdminTool.run(
        home,
        "database",
        "import",
        "full",
        "neo4j",
        "--id-type=integer",
        "--nodes=" + label + "=" + nodes,
        "--relationships=" + type + "=" + relationships);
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
