package bands.testing;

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
public final class Explorer implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final ChromeDriver browser;

  /** Skips the test unless chromium and chromedriver are on the path. */
  public Explorer(Path downloads) {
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
  public void resize(int width, int height) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** The rules that axe-core finds seriously broken on the page as it is, each with an example. */
  public List<?> seriousViolations() throws IOException {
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
  public void click(String selector, String text) {
    List<String> texts =
        await(selector, shown -> shown.stream().anyMatch(one -> one.contains(text)));
    int index =
        texts.indexOf(texts.stream().filter(one -> one.contains(text)).findFirst().orElseThrow());
    try {
      browser.findElements(By.cssSelector(selector)).get(index).click();
    } catch (StaleElementReferenceException | IndexOutOfBoundsException drawnAgain) {
      click(selector, text);
    }
  }

  /** Types into whatever has the focus. */
  public void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  public String value(String id) {
    return element("#" + id).getDomProperty("value");
  }

  public void awaitText(String selector, String part) {
    await(selector, texts -> texts.stream().anyMatch(text -> text.contains(part)));
  }

  public void open(String fragment) {
    browser.get("about:blank");
    browser.get(ExplorerPage.FILE.toAbsolutePath().toUri() + fragment);
  }

  public ChromeDriver browser() {
    return browser;
  }

  public WebElement element(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  public void type(String id, String text) {
    element("#" + id).clear();
    element("#" + id).sendKeys(text);
  }

  public void click(String id) {
    element("#" + id).click();
  }

  /** Picks the option of a select that shows this text. */
  public void choose(String id, String text) {
    await("#" + id + " option", texts -> texts.contains(text));
    browser
        .findElements(By.cssSelector("#" + id + " option"))
        .get(texts("#" + id + " option").indexOf(text))
        .click();
  }

  public void connect(String address, String password) {
    type("address", address);
    type("password", password);
    click("connect");
  }

  public List<String> texts(String selector) {
    return ((List<?>)
            browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
                selector))
        .stream().map(String::valueOf).toList();
  }

  /** Waits until the texts of the matching elements pass the test. */
  public List<String> await(String selector, Predicate<List<String>> test) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    List<String> texts = texts(selector);
    for (; !test.test(texts); texts = texts(selector)) {
      assertThat(System.nanoTime() - deadline)
          .as("%s shows %s, under the message %s", selector, texts, texts("#message"))
          .isNegative();
      LockSupport.parkNanos(30_000_000);
    }
    return texts;
  }

  public void awaitMessage(String part) {
    awaitText("#message", part);
  }

  @Override
  public void close() {
    browser.quit();
  }
}
