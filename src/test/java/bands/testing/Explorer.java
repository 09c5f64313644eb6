package bands.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import bands.tools.demo.ExplorerPage;
import java.io.File;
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
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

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
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1500,1040")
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
    open("");
  }

  private static Optional<Path> onPath(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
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
    await("#message", texts -> texts.get(0).contains(part));
  }

  @Override
  public void close() {
    browser.quit();
  }
}
