package org.fmmde.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.Vintages;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Opens reports in headless Chromium, which can resolve no host. */
class BrowserTest {
  private static final String HOSTILE = "</script><b>&_%";

  @TempDir static Path folder;
  private static ChromeDriver browser;
  private static Path data;

  private static Optional<File> onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(dir -> Arrays.stream(names).map(name -> new File(dir, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  @BeforeAll
  static void start() throws IOException {
    Optional<File> chromium = onPath("chromium", "chromium-browser");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && driver.isPresent(),
        "chromium and chromedriver are not on the PATH");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.get())
            .addArguments(
                "--headless=new",
                "--window-size=1280,900",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND");
    // Chromium's sandbox does not start as root.
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", Level.ALL));
    options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build(), options);
    data =
        Vintages.write(
            folder, Vintages.with(Vintages.with(Vintages.lines(110), 1, 2, HOSTILE), 1, 3, "=1+1"));
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
  }

  @AfterEach
  void theConsoleHasNoErrorAndNoNameBecameMarkup() {
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(browser.findElements(By.tagName("b"))).isEmpty();
  }

  /** Opens a report, and goes through the last choice of every menu. */
  private static void open(Path results, int charts) {
    browser.get(results.resolve("report.html").toUri().toString());
    browser.executeScript(
        "for (const menu of document.querySelectorAll('select')) { for (const i of [menu.length - 1, 0]) { menu.selectedIndex = i; menu.onchange(); } }");
    assertThat(browser.findElements(By.cssSelector(".chart")))
        .hasSize(charts)
        .allMatch(chart -> chart.findElements(By.cssSelector("svg path")).size() > 4);
  }

  @Test
  void theStudysReport() throws Exception {
    Path out = folder.resolve("study");
    Run.of(
            "run",
            Vintages.config(folder),
            Vintages.SMALL,
            "--set evaluation.fluctuation_window=11 --data",
            data,
            "--out",
            out)
        .succeeded();
    String page = Files.readString(out.resolve("report.html"));
    Files.delete(out.resolve("report.html"));
    Run.of("report", out).succeeded();
    assertThat(Files.readString(out.resolve("report.html")).equals(page)).isTrue();
    open(out, 5);

    List<WebElement> cells = browser.findElements(By.cssSelector(".heat tbody tr:first-child td"));
    assertThat(cells.get(0).getText()).isEqualTo(HOSTILE);
    assertThat(cells.get(1).getText())
        .isEqualTo(
            Text.fixed(
                Double.parseDouble(
                    Run.rows(out.resolve("accuracy.csv")).get(1).get("relative_msfe")),
                3));
    browser.findElement(By.cssSelector(".heat th:nth-child(2)")).click();
    assertThat(
            browser.findElements(By.cssSelector(".heat td:nth-child(2)")).stream()
                .map(cell -> Double.valueOf(cell.getDomProperty("textContent")))
                .toList())
        .isSorted();
    browser.findElement(By.cssSelector("#explorer button")).click();
    Path saved = folder.resolve("forecasts-against-outcomes.svg");
    for (int tries = 0; tries < 100 && !Files.exists(saved); tries++) {
      Thread.sleep(100);
    }
    assertThat(Files.readString(saved)).startsWith("<svg").contains("Period forecast");
    Supplier<List<String>> drawn =
        () ->
            browser.findElements(By.cssSelector("#explorer .chart")).stream()
                .map(WebElement::getText)
                .toList();
    List<String> before = drawn.get();
    browser.findElement(By.xpath("//div[contains(@class,'heat')]//td[.='SIM004']")).click();
    assertThat(drawn.get()).doesNotContainAnyElementsOf(before);

    assertThat(Files.readString(out.resolve("tables.tex")))
        .contains("\\textless{}/script\\textgreater{}\\textless{}b\\textgreater{}\\&\\_\\% & ");
    assertThat(Files.readAllLines(out.resolve("accuracy.csv")))
        .anyMatch(line -> line.startsWith("'=1+1,"))
        .noneMatch(line -> line.startsWith("="));
  }

  @Test
  void theOutlooksReport() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    Files.copy(data, inbox.resolve("late.csv"));
    Files.write(inbox.resolve("early.csv"), Files.readAllLines(data).subList(0, 109));
    Run.of(
            "watch --once --no-cache --set live.history=20",
            Vintages.SMALL,
            "--vintages",
            inbox,
            "--out",
            folder.resolve("watch"))
        .succeeded();
    // Eight headline series, then the news, the drivers, the track record and the search.
    open(folder.resolve("watch"), 8 + 4);
    assertThat(browser.findElement(By.className("answer")).getText())
        .contains("yearly growth in " + HOSTILE + " at ", "The biggest news since vintage");
    assertThat(texts("h2")).containsSubsequence("Forecasts", "News", "Track record", "All series");
  }

  @Test
  void anOutlookWithAScenario() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("scenario.yaml"),
            """
            cache: off
            headline: [SIM003, SIM004]
            scenarios:
              "<b>&_%": [SIM005@1968-06=100]
            """);
    Path out = folder.resolve("scenario");
    Run run =
        Run.of(
                "forecast",
                config,
                Vintages.SMALL,
                "--set live.history=20 --event SIM004@1968-06>100 --data",
                data,
                "--out",
                out)
            .succeeded();
    assertThat(run.out())
        .contains(
            "SIM004@1968-06>100",
            "Scenario '<b>&_%'. It fixes SIM005 at 100.0 in 1968-06.",
            "a conditional forecast and not a causal effect");
    open(out, 6);
    assertThat(texts(".answer + figure .panel h3")).containsExactly("SIM003", "SIM004");
    assertThat(texts("h2")).containsSubsequence("Events", "Scenario '<b>&_%'", "All series");
    assertThat(Files.readString(out.resolve("tables.tex")))
        .contains("\\textless{}b\\textgreater{}\\&\\_\\%");
    assertThat(Files.readString(out.resolve("tables.md"))).contains("\\<b\\>\\&\\_%");

    // The search reaches a series that is no headline.
    WebElement box = browser.findElement(By.cssSelector("input[type=search]"));
    box.sendKeys("</SCRIPT");
    assertThat(texts(".matches button")).containsExactly(HOSTILE);
    assertThat(texts(".matches + h3")).containsExactly(HOSTILE);
    box.sendKeys("zz");
    assertThat(texts(".matches")).containsExactly("No series matches.");
  }

  private static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(WebElement::getText)
        .toList();
  }

  @Test
  void theFactorsReport() {
    Run.of("factors --data", data, "--out", folder.resolve("factors")).succeeded();
    open(folder.resolve("factors"), 3);
  }
}
