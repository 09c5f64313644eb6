package bands.tools.support;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Runs the real {@code neo4j-admin}, which is among a server's jars, on a server that is not
 * running.
 */
public final class AdminTool {
  private AdminTool() {}

  public static void run(Path home, String... arguments) throws IOException, InterruptedException {
    Path configuration = Files.createDirectories(home.resolve("conf"));
    Files.write(
        configuration.resolve("neo4j.conf"),
        List.of(),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                MavenJars.resolve("org.neo4j:neo4j:" + Server.LONG_TERM).stream()
                    .map(Path::toString)
                    .collect(Collectors.joining(File.pathSeparator)),
                "org.neo4j.cli.AdminTool"));
    command.addAll(List.of(arguments));
    Path log = home.resolve("admin.log");
    ProcessBuilder tool =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    tool.environment()
        .putAll(Map.of("NEO4J_HOME", home.toString(), "NEO4J_CONF", configuration.toString()));
    if (tool.start().waitFor() != 0) {
      throw new IOException("neo4j-admin failed:\n" + Files.readString(log));
    }
  }
}
