package bands.tools.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The configuration of every Neo4j that this project starts. It listens only on the loopback
 * address, and reports nothing to the outside.
 */
final class LocalServerConfig {
  static final String LOOPBACK = "127.0.0.1";

  private LocalServerConfig() {}

  static Map<String, String> quietAndLocal(int boltPort, Path imports) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("dbms.usage_report.enabled", "false");
    settings.put("client.allow_telemetry", "false");
    settings.put("server.bolt.telemetry.enabled", "false");
    settings.put("server.default_listen_address", LOOPBACK);
    settings.put("server.default_advertised_address", LOOPBACK);
    settings.put("server.bolt.listen_address", LOOPBACK + ":" + boltPort);
    settings.put("server.bolt.advertised_address", LOOPBACK + ":" + boltPort);
    settings.put(
        "server.directories.import",
        imports.toAbsolutePath().normalize().toString().replace('\\', '/'));
    settings.put("server.memory.pagecache.size", "512m");
    return settings;
  }

  /** The wanted port if it is free, else any free one. */
  static int freePort(int wanted) {
    try (ServerSocket socket = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException taken) {
      if (wanted == 0) {
        throw new UncheckedIOException(taken);
      }
      return freePort(0);
    }
  }
}
