package bands.tools.demo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the explorer's sources and d3 into one page that needs nothing else. */
public final class ExplorerPage {
  /** Where the build leaves the page. */
  public static final Path FILE = Path.of("target", "bands-explorer.html");

  private static final Path SOURCES = Path.of("src", "explorer");
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final Pattern IMPORT =
      Pattern.compile("^import [^;]*? from '(?:\\./([^']+)|d3)';\\R", Pattern.MULTILINE);

  private ExplorerPage() {}

  public static void main(String[] arguments) throws IOException {
    build();
  }

  static Path build() throws IOException {
    StringBuilder modules = new StringBuilder();
    append("main.js", new HashSet<>(), modules);
    String d3 = "/*\n" + resource("LICENSE") + "*/\n" + resource("dist/d3.min.js");
    Map<String, String> parts =
        Map.of(
            "style",
            source("style.css"),
            "d3",
            d3,
            "modules",
            modules.toString(),
            "hashes",
            hash(d3) + " " + hash(modules.toString()));
    String page =
        Pattern.compile("\\{\\{(\\w+)}}")
            .matcher(source("page.html"))
            .replaceAll(
                slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
    Files.createDirectories(Path.of("target"));
    return Files.writeString(FILE, page);
  }

  /**
   * Appends a module after those that it imports. All share one scope, so their top-level names
   * must differ.
   */
  private static void append(String name, Set<String> done, StringBuilder modules)
      throws IOException {
    if (done.add(name)) {
      String source = source(name);
      for (String imported :
          IMPORT
              .matcher(source)
              .results()
              .map(match -> match.group(1))
              .filter(Objects::nonNull)
              .toList()) {
        append(imported, done, modules);
      }
      modules
          .append("\n// ")
          .append(name)
          .append('\n')
          .append(IMPORT.matcher(source).replaceAll("").replaceAll("(?m)^export ", ""));
    }
  }

  // A browser drops carriage returns before it checks a script's hash.
  private static String source(String name) throws IOException {
    return Files.readString(SOURCES.resolve(name)).replace("\r", "");
  }

  private static String resource(String name) throws IOException {
    try (InputStream file =
        Objects.requireNonNull(ExplorerPage.class.getResourceAsStream(D3 + name))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    }
  }

  /** The page's policy lets only these scripts run. */
  private static String hash(String script) {
    try {
      return "'sha256-"
          + Base64.getEncoder()
              .encodeToString(
                  MessageDigest.getInstance("SHA-256")
                      .digest(script.getBytes(StandardCharsets.UTF_8)))
          + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
