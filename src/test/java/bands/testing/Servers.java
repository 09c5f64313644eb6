package bands.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import bands.tools.support.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Starts the real servers of the tests. */
public final class Servers {
  // These servers live too briefly to repay the optimising compiler.
  private static final List<String> JAVA_OPTIONS =
      List.of("-Xms1g", "-Xmx1g", "-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=240m");

  private Servers() {}

  public static boolean canRunLatest() {
    return !System.getProperty("bands.latestJdk", "").isEmpty()
        || Runtime.version().feature() >= 21;
  }

  /** Skips the test if the version needs a newer JDK than is at hand. */
  public static Server start(Path home, String version) throws IOException, InterruptedException {
    String latestJdk =
        version.equals(Server.LATEST) ? System.getProperty("bands.latestJdk", "") : "";
    assumeTrue(
        !version.equals(Server.LATEST) || canRunLatest(),
        "Skipped: -Dbands.latestJdk names no JDK 21 or later.");
    return new Server(
        home,
        version,
        Path.of(latestJdk.isEmpty() ? System.getProperty("java.home") : latestJdk),
        JAVA_OPTIONS,
        List.of(),
        Map.of());
  }
}
