package bands.tools.support;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.driver.exceptions.ServiceUnavailableException;

/**
 * A real Neo4j Community server in a process of its own, with the packaged jar in its plugins
 * folder and authentication on. Only such a server applies the procedure sandbox.
 */
public final class Server implements Cypher, AutoCloseable {
  /** The version that the plugin is built against. */
  public static final String LONG_TERM = "5.26.30";

  /** The newest version that is tested. It needs Java 21 or later. */
  public static final String LATEST = "2026.08.1";

  private static final Duration STARTUP = Duration.ofMinutes(3);

  private final Path home;
  private final List<String> command = new ArrayList<>();
  private final int port = LocalServerConfig.freePort(0);
  private final int httpPort = LocalServerConfig.freePort(0);
  private final String password = UUID.randomUUID().toString();
  private final Driver driver = connect(password);
  private final Thread reaper = new Thread(this::kill);
  private volatile @Nullable Process process;

  /**
   * Starts a server in an empty folder.
   *
   * @param otherPlugins jars for the plugins folder; those that the server has are left out
   */
  public Server(
      Path home,
      String version,
      Path jdk,
      List<String> javaOptions,
      List<Path> otherPlugins,
      Map<String, String> extraSettings)
      throws IOException, InterruptedException {
    this.home = home.toAbsolutePath();
    List<Path> jars = MavenJars.resolve("org.neo4j:neo4j:" + version);
    Path plugins = Files.createDirectories(this.home.resolve("plugins"));
    Files.copy(Path.of("target", "bands.jar"), plugins.resolve("bands.jar"));
    Set<Path> serverArtifacts =
        jars.stream().map(Server::artifactFolder).collect(Collectors.toSet());
    for (Path plugin : otherPlugins) {
      if (!serverArtifacts.contains(artifactFolder(plugin))) {
        Files.copy(plugin, plugins.resolve(plugin.getFileName()));
      }
    }
    boolean longTerm = version.startsWith("5.");
    configure(longTerm, extraSettings);
    command.addAll(
        List.of(jdk.resolve("bin/java").toString(), "-XX:+UseG1GC", "-Dfile.encoding=UTF-8"));
    command.addAll(javaOptions);
    Stream.of("java.nio", "java.io", "sun.nio.ch")
        .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-cp",
            plugins
                + File.separator
                + "*"
                + jars.stream().map(jar -> File.pathSeparator + jar).collect(Collectors.joining()),
            "org.neo4j.server." + (longTerm ? "CommunityEntryPoint" : "Neo4jCommunity"),
            "--home-dir=" + this.home,
            "--config-dir=" + this.home.resolve("conf")));
    Runtime.getRuntime().addShutdownHook(reaper);
    try (Driver first = connect("neo4j")) {
      launch(first, "system", "ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO $password");
    }
  }

  private static Path artifactFolder(Path jar) {
    return jar.resolve("../..").normalize();
  }

  private void configure(boolean longTerm, Map<String, String> extraSettings) throws IOException {
    Map<String, String> settings =
        LocalServerConfig.quietAndLocal(port, Path.of("cypher-examples"));
    settings.put("server.bolt.enabled", "true");
    settings.put("server.http.enabled", "true");
    settings.put("server.http.listen_address", LocalServerConfig.LOOPBACK + ":" + httpPort);
    settings.put("server.http.advertised_address", LocalServerConfig.LOOPBACK + ":" + httpPort);
    settings.put("dbms.security.auth_enabled", "true");
    if (!longTerm) {
      settings.put("dbms.fleet_manager.enabled", "false");
      settings.put("server.fleet_discovery.enabled", "false");
    }
    settings.putAll(extraSettings);
    Files.write(
        Files.createDirectories(home.resolve("conf")).resolve("neo4j.conf"),
        settings.entrySet().stream()
            .map(setting -> setting.getKey() + "=" + setting.getValue())
            .toList());
  }

  private Driver connect(String secret) {
    return GraphDatabase.driver(
        "bolt://" + LocalServerConfig.LOOPBACK + ":" + port,
        AuthTokens.basic("neo4j", secret),
        Config.builder().withLogging(Logging.none()).withTelemetryDisabled(true).build());
  }

  private void launch(Driver client, String database, String firstQuery)
      throws IOException, InterruptedException {
    Process started =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(console().toFile()))
            .start();
    process = started;
    long deadline = System.nanoTime() + STARTUP.toNanos();
    while (true) {
      try (Session session = client.session(SessionConfig.forDatabase(database))) {
        session.run(firstQuery, Map.of("password", password)).consume();
        return;
      } catch (ServiceUnavailableException notYet) {
        if (!started.isAlive() || System.nanoTime() - deadline > 0) {
          kill();
          throw new IOException(
              "The server did not start:\n" + Files.readString(console()), notYet);
        }
        Thread.sleep(250);
      }
    }
  }

  private Path console() {
    return home.resolve("console.log");
  }

  /** The log that procedures write to, and the server's own. */
  public String log() throws IOException {
    return Files.readString(home.resolve("logs/neo4j.log"))
        + Files.readString(home.resolve("logs/debug.log"));
  }

  /** Ends the process at once, as a crash would. */
  public void kill() {
    Process running = process;
    if (running != null) {
      running.destroyForcibly().onExit().join();
    }
  }

  /** Shuts the server down in an orderly way, as a dump needs it. */
  public void stop() {
    Process running = process;
    if (running != null) {
      running.destroy();
      running.onExit().join();
    }
  }

  /** Adds a setting, which takes effect at the next {@link #restart}. */
  public void addSetting(String name, String value) throws IOException {
    Files.write(
        home.resolve("conf/neo4j.conf"), List.of(name + "=" + value), StandardOpenOption.APPEND);
  }

  /** Starts the stopped or killed server again, on its old data. */
  public void restart() throws IOException, InterruptedException {
    launch(driver, "neo4j", "RETURN 1");
  }

  public String httpAddress() {
    return "http://" + LocalServerConfig.LOOPBACK + ":" + httpPort;
  }

  /** The password of the user neo4j, which is made up for each server. */
  public String password() {
    return password;
  }

  public Driver driver() {
    return driver;
  }

  @Override
  public List<Map<String, Object>> run(String query, Map<String, Object> parameters) {
    try (Session session = driver.session()) {
      return session.run(query, parameters).list(row -> row.asMap());
    }
  }

  @Override
  public void close() {
    driver.close();
    kill();
    Runtime.getRuntime().removeShutdownHook(reaper);
  }
}
