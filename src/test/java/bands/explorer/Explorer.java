package bands.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import bands.tools.demo.ExplorerPage;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.openqa.selenium.By;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The built explorer page in a headless Chromium. */
final class Explorer implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private static final String SHOWN =
      "return [...document.querySelectorAll(arguments[0])].filter(e => !e.closest('[hidden]'))";

  private final ChromeDriver browser;
  private final Path downloads;

  /** Skips the test unless chromium and chromedriver are on the path. */
  Explorer(Path downloads) {
    this.downloads = downloads;
    Optional<Path> chromium = onPath("chromium");
    Optional<Path> driver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && driver.isPresent(),
        "Skipped: chromium and chromedriver are not on the path.");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.get().toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", downloads.toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium does not start as root otherwise.
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get().toFile()).build(),
            options);
    resize(1366, 768);
    open("");
  }

  private static Optional<Path> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Sets the size of the page itself, without the window's frame. */
  void resize(int width, int height) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** The rules that axe-core finds seriously broken on the page as it is, each with an example. */
  List<?> seriousViolations() throws IOException {
    try (InputStream axe = Explorer.class.getResourceAsStream("/axe.min.js")) {
      if (!Boolean.TRUE.equals(browser.executeScript("return 'axe' in window"))) {
        browser.executeScript(new String(axe.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return (List<?>)
        browser.executeAsyncScript(
            "axe.run({resultTypes: ['violations']}).then(found =>"
                + " arguments[0](found.violations.filter(v => ['serious',"
                + " 'critical'].includes(v.impact)).map(v => v.id + ': ' + v.nodes[0].html)))");
  }

  /** Clicks the first matching element whose text holds this, as soon as there is one. */
  void click(String selector, String text) {
    awaitText(selector, text);
    Object found =
        browser.executeScript(
            SHOWN + ".find(e => e.textContent.includes(arguments[1]))", selector, text);
    try {
      if (found instanceof WebElement element) {
        element.click();
        return;
      }
    } catch (StaleElementReferenceException drawnAgain) {
      // The element that has taken its place is clicked below.
    }
    click(selector, text);
  }

  /** Presses a button of a part of the page, and gives the file that it saves. */
  String saved(String part, String name) throws IOException {
    Path file = downloads.resolve(name);
    Files.deleteIfExists(file);
    click(part + " button", name.endsWith("svg") ? "Save as SVG" : "Save as CSV");
    await("#message", any -> file.toFile().length() > 0);
    return Files.readString(file);
  }

  /** Whether the whole of the first matching element is inside the window. */
  boolean isInView(String selector) {
    return Boolean.TRUE.equals(
        browser.executeScript(
            SHOWN
                + ".slice(0, 1).map(e => e.getBoundingClientRect())"
                + ".some(box => box.height > 0 && box.top >= 0 && box.bottom <= innerHeight)",
            selector));
  }

  /** The fragment of the URL, with its number sign. */
  String place() {
    return String.valueOf(browser.executeScript("return location.hash"));
  }

  /** Follows a link without loading the page again, as pasting it into the address bar does. */
  void paste(String fragment) {
    browser.executeScript("location.hash = arguments[0]", fragment);
  }

  /** Waits until no part of the page is waiting for the server. */
  void awaitRest() {
    await(".waiting", List::isEmpty);
  }

  /** Types into whatever has the focus. */
  void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  String value(String id) {
    return element("#" + id).getDomProperty("value");
  }

  void awaitText(String selector, String part) {
    await(selector, texts -> texts.stream().anyMatch(text -> text.contains(part)));
  }

  void open(String fragment) {
    browser.get("about:blank");
    browser.get(ExplorerPage.FILE.toAbsolutePath().toUri() + fragment);
  }

  ChromeDriver browser() {
    return browser;
  }

  WebElement element(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  void type(String id, String text) {
    element("#" + id).clear();
    element("#" + id).sendKeys(text);
  }

  void click(String id) {
    element("#" + id).click();
  }

  void connect(String address, String password) {
    type("address", address);
    type("password", password);
    click("connect");
  }

  /** The texts of the matching elements, but for those in a hidden part of the page. */
  List<String> texts(String selector) {
    return ((List<?>) browser.executeScript(SHOWN + ".map(e => e.textContent)", selector))
        .stream().map(String::valueOf).toList();
  }

  /** Waits until the texts of the matching elements pass the test. */
  List<String> await(String selector, Predicate<List<String>> test) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    List<String> texts = texts(selector);
    for (; !test.test(texts); texts = texts(selector)) {
      assertThat(System.nanoTime() - deadline)
          .as("%s shows %s, under the message %s", selector, texts, texts("#notices p, .error"))
          .isNegative();
      LockSupport.parkNanos(30_000_000);
    }
    return texts;
  }

  void awaitMessage(String part) {
    awaitText("#notices p", part);
  }

  @Override
  public void close() {
    browser.quit();
  }
}
