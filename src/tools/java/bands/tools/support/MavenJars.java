package bands.tools.support;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Fetches a server's or a plugin's jars through the Maven that runs the build. */
public final class MavenJars {
  private MavenJars() {}

  /** The jars of these group:artifact:version coordinates and of all that they depend on. */
  public static List<Path> resolve(String... coordinates) throws IOException, InterruptedException {
    Path folder =
        Files.createDirectories(Path.of("target", "jars", coordinates[0].replace(':', '-')))
            .toAbsolutePath();
    Path list = folder.resolve("classpath.txt");
    // Tests in several processes may ask at once, so they take turns.
    try (FileChannel turn = FileChannel.open(folder.resolveSibling("lock"), CREATE, WRITE)) {
      turn.lock();
      if (!Files.exists(list)) {
        fetch(folder, list, coordinates);
      }
    }
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(Files.readString(list).strip())
        .map(Path::of)
        .toList();
  }

  /** Has Maven fetch the jars, and write their paths to the list. */
  private static void fetch(Path folder, Path list, String... coordinates)
      throws IOException, InterruptedException {
    StringBuilder pom =
        new StringBuilder(
            "<project><modelVersion>4.0.0</modelVersion><groupId>bands</groupId><artifactId>jars</artifactId><version>0</version><dependencies>");
    for (String coordinate : coordinates) {
      pom.append(
          coordinate.replaceAll(
              "(.*):(.*):(.*)",
              "<dependency><groupId>$1</groupId><artifactId>$2</artifactId><version>$3</version></dependency>"));
    }
    Files.writeString(folder.resolve("pom.xml"), pom + "</dependencies></project>");
    Path log = folder.resolve("maven.log");
    Process maven =
        new ProcessBuilder(
                Path.of(
                        System.getProperty("bands.maven"),
                        "bin",
                        File.separatorChar == '/' ? "mvn" : "mvn.cmd")
                    .toString(),
                "-B",
                "-q",
                "-Dmaven.repo.local=" + System.getProperty("bands.repository"),
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                "-Dmdep.outputFile=" + list)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (maven.waitFor() != 0) {
      throw new IOException("Maven could not fetch " + coordinates[0] + ". See " + log);
    }
  }
}
