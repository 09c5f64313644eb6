package bands.tools.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.tools.edges.format.FileLimits;
import bands.tools.edges.format.Unreadable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileLimitsTest {
  @TempDir private Path folder;

  /** Prints the refusal of each file. */
  public static void main(String[] files) throws IOException {
    for (String file : files) {
      try {
        EdgeFile.read(Path.of(file), Map.of());
      } catch (Unreadable refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }

  private String packedZeros(int megabytes) throws IOException {
    byte[] member = GraphFormatsTest.gzip(new byte[1_000_000]);
    Path file = folder.resolve(megabytes + ".gz");
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < megabytes; i++) {
        out.write(member);
      }
    }
    return file.toString();
  }

  private String written(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void pastALimitASmallHeapIsEnoughToRefuse() throws IOException, InterruptedException {
    Path large = folder.resolve("large");
    try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
      sparse.setLength(FileLimits.BYTES + 1);
    }
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                FileLimitsTest.class.getName(),
                large.toString(),
                packedZeros(1_001),
                written("xml", "<graphml>" + "<a>".repeat(200_000)),
                written("gml", "graph [ " + "a [ ".repeat(200_000)),
                packedZeros(40))
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
        .zipSatisfy(
            List.of(
                "more than 1000 MB",
                "more than 1000 MB",
                "more than 100 levels",
                "more than 100 levels",
                "MAVEN_OPTS"),
            (line, part) -> assertThat(line).contains(part));
    assertThat(java.waitFor()).isZero();
  }

  @Test
  void nestingUpToTheLimitIsRead() throws IOException {
    String gml =
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] "
            + "a [ ".repeat(FileLimits.DEPTH - 1)
            + "] ".repeat(FileLimits.DEPTH);
    byte[] twice = GraphFormatsTest.gzip(GraphFormatsTest.gzip(Texts.bytes(gml)));
    assertThat(Texts.graph(EdgeFile.read(twice, Map.of()))).isEqualTo("0-1");
    assertThatThrownBy(() -> EdgeFile.read(GraphFormatsTest.gzip(twice), Map.of()))
        .hasMessageContaining("more than 2 times");
    assertThatThrownBy(() -> EdgeFile.read(Arrays.copyOf(twice, 30), Map.of()))
        .hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graphml", "gexf"})
  void xmlReadsNoOtherFile(String root) throws IOException {
    String body =
        "<"
            + root
            + "><graph><node id='&x;'/><node id='b'/><edge source='&x;' target='b'/></graph></"
            + root
            + ">";
    URI entities = Path.of(written("own.dtd", "<!ENTITY x 'private'>")).toUri();
    String inside = "<!DOCTYPE " + root + " [<!ENTITY % own SYSTEM '" + entities + "'> %own;]>";
    assertThatThrownBy(() -> Texts.read(inside + body))
        .isInstanceOf(Unreadable.class)
        .hasMessageContaining("Delete the DOCTYPE");
    assertThatThrownBy(() -> Texts.read("<!DOCTYPE " + root + " SYSTEM '" + entities + "'>" + body))
        .isInstanceOf(Unreadable.class)
        .hasMessageNotContaining("private");
    assertThat(Texts.graph(Texts.read(body.replace("&x;", "a")))).isEqualTo("a-b");
  }
}
