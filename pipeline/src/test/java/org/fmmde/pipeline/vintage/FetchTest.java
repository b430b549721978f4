package org.fmmde.pipeline.vintage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.OutlookRow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The publisher is a server on loopback, and its vintages are simulated. */
class FetchTest {
  @TempDir Path folder;
  private HttpServer server;
  private final Map<String, byte[]> files = new HashMap<>();
  private final Deque<Integer> failures = new ArrayDeque<>();
  private final List<HttpExchange> requests = new CopyOnWriteArrayList<>();

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.add(exchange);
          byte[] body = files.get(exchange.getRequestURI().getPath());
          int status = !failures.isEmpty() ? failures.pop() : body == null ? 404 : 200;
          if (status == 429) {
            exchange.getResponseHeaders().add("Retry-After", "7200");
          }
          exchange.sendResponseHeaders(status, status == 200 ? body.length : -1);
          if (status == 200) {
            exchange.getResponseBody().write(body);
          }
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aStoreInFormat1GivesItsNewestIssueAndALaterFormatIsRefused() throws IOException {
    Path store = Files.createDirectory(folder.resolve("store"));
    Files.writeString(store.resolve("store.json"), "{\"format_version\": 1}\n");
    Files.write(store.resolve("2000-01.csv"), Vintages.lines(492));
    Files.write(store.resolve("2000-01-rev1.csv"), Vintages.with(Vintages.lines(492), 9, 2, "100"));
    assertThat(fmmde("fetch 2000-01").succeeded().out()).contains("2000-01-rev1.csv");
    Files.writeString(store.resolve("store.json"), "{\"format_version\": 2}\n");
    fmmde("fetch 2000-01").refused("its format is 2");
    assertThat(requests).isEmpty();
  }

  private String base() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private Run fmmde(Object... args) {
    return Run.of(
        Run.words(args),
        "--set fetch.base=" + base(),
        List.of("--set", "fetch.store=" + folder.resolve("store")));
  }

  private static byte[] vintage(String date) {
    return String.join("\n", Vintages.lines(Period.parse(date).since(Period.parse("1959-01"))))
        .getBytes(UTF_8);
  }

  @Test
  void aConfigsVintageIsFetchedOnceAfterARetryAndPastAWebPage() {
    failures.add(503);
    files.put("/monthly/2016-rev-03-md.csv", "<html>Page not found</html>".getBytes(UTF_8));
    files.put("/monthly/2016-03-md.csv", vintage("2016-04"));
    files.put("/monthly/fred-md_2016m03.csv", vintage("2016-03"));
    for (int time = 0; time < 2; time++) {
      assertThat(fmmde("inspect --set data.vintage=2016-03").succeeded().out())
          .contains("1959-01..2016-02");
    }
    assertThat(requests)
        .hasSize(4)
        .allMatch(
            request -> request.getRequestHeaders().getFirst("User-Agent").startsWith("fmmde/"));
  }

  @Test
  void anArchiveGivesItsMembersDatesButNotTheirPaths() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> member :
          Map.of("../../FRED-MD_2001m1.csv", "2001-01", "old/2001-02.csv", "2001-02").entrySet()) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(vintage(member.getValue()));
      }
    }
    files.put("/historical_fred-md.zip", bytes.toByteArray());
    fmmde("fetch 2001-01..2001-02").succeeded();
    assertThat(Disk.names(folder)).containsExactly("store");
    assertThat(Disk.names(folder.resolve("store")))
        .containsExactly("2001-01.csv", "2001-02.csv", "store.json");
  }

  @Test
  void aWatcherFetchesTheLatestAndKeepsACorrectionBesideIt() throws IOException {
    files.put("/monthly/current.csv", vintage("2016-03"));
    fmmde("fetch latest").succeeded();
    files.put("/monthly/current.csv", ArrayUtils.add(vintage("2016-03"), (byte) '\n'));
    fmmde(
            "watch --once --fetch --no-cache --models ar --set live.history=0 --vintages",
            folder.resolve("store"),
            "--out",
            folder.resolve("out"))
        .succeeded();
    assertThat(Disk.names(folder.resolve("store")))
        .containsExactly("2016-03-rev1.csv", "2016-03.csv", "store.json");
    assertThat(Manifest.read(folder.resolve("out/record/2016-03_2")).at("/data/source").asText())
        .endsWith("-rev1.csv");
  }

  @Test
  void refusedOrOfflineItSaysWhatToDoByHand() {
    failures.add(403);
    assertThat(fmmde("fetch latest"))
        .matches(
            run ->
                run.status() == 1
                    && run.err().contains("403")
                    && run.err().contains("--data FILE"));
    fmmde("fetch 2016-03").refused("does not have it", base() + "/monthly/2016-03-md.csv");
    failures.addAll(Collections.nCopies(9, 500));
    assertThat(fmmde("fetch 2016-03").err()).contains("answered 500", "--data FILE");
    assertThat(failures).hasSize(3);
    assertThat(folder.resolve("store")).doesNotExist();
  }

  @Test
  void aProxyFromTheEnvironmentIsUsed() throws Exception {
    files.put("/monthly/current.csv", vintage("2016-03"));
    Settings settings = Settings.defaults();
    String publisher = "http://localhost:" + server.getAddress().getPort();
    settings.override("fetch.base=" + publisher);
    Console quiet = Console.silent();
    for (String exempt : List.of("", "localhost")) {
      new Fetcher(
              FetchOptions.of(settings),
              new VintageStore(folder),
              Map.of("HTTP_PROXY", base(), "no_proxy", exempt),
              quiet)
          .fetch("latest");
    }
    // A proxy is sent the whole address, and a server only the path.
    assertThat(requests)
        .extracting(request -> request.getRequestURI().toString())
        .filteredOn(address -> address.endsWith("current.csv"))
        .containsExactly(publisher + "/monthly/current.csv", "/monthly/current.csv");
  }

  @Test
  void theLatestIsTheNewestThatAnyNameGivesAndAnOldOneIsSaidToBe() {
    files.put("/monthly/current.csv", vintage("2016-03"));
    assertThat(fmmde("fetch latest").succeeded().err()).contains("2016-03, is", "months old");

    String recent = YearMonth.now(ZoneOffset.UTC).minusMonths(2).toString();
    // The simulated panel is too short for today's date, so this one is a plain trend.
    Span rows = new Span(Period.parse("2000-01"), Period.parse(recent).plus(-1));
    files.put(
        "/monthly/" + recent + "-md.csv",
        rows.periods().stream()
            .map(month -> month + "," + month.index())
            .collect(Collectors.joining("\n", "date,INDPRO\n", "\n"))
            .getBytes(UTF_8));
    Run stale = fmmde("fetch latest").succeeded();
    assertThat(stale.out()).contains(recent + ".csv");
    assertThat(stale.err()).doesNotContain("months old");
    files.put("/monthly/current.csv", "<html>Moved</html>".getBytes(UTF_8));
    assertThat(fmmde("fetch latest").succeeded().out()).contains(recent + ".csv");
  }

  @Test
  void aRedirectIsFollowedAndADownloadThatIsCutShortIsTriedAgain() {
    byte[] whole = vintage("2016-03");
    files.put("/moved.csv", whole);
    AtomicInteger attempts = new AtomicInteger();
    server.createContext(
        "/monthly/2016-03-md.csv",
        exchange -> {
          if (attempts.incrementAndGet() == 1) {
            exchange.sendResponseHeaders(200, whole.length);
            exchange.getResponseBody().write(whole, 0, whole.length - 3);
            exchange.getResponseBody().flush();
          } else {
            exchange.getResponseHeaders().add("Location", "/moved.csv");
            exchange.sendResponseHeaders(302, -1);
          }
          exchange.close();
        });
    fmmde("fetch 2016-03 --set fetch.quarterly=none --set fetch.timeout=2").succeeded();
    assertThat(folder.resolve("store/2016-03.csv")).hasBinaryContent(whole);
  }

  @Test
  void aFailingCorrectionIsPassedOver() {
    failures.addAll(Collections.nCopies(3, 500));
    files.put("/monthly/2016-03-md.csv", vintage("2016-03"));
    assertThat(fmmde("fetch 2016-03").succeeded().err())
        .contains("2016-rev-03-md.csv is passed over");
  }

  @Test
  void aServerThatAsksForALongPauseGetsNoSecondRequest() {
    failures.add(429);
    assertThat(fmmde("fetch latest").err()).contains("answered 429", "asks for a pause of 2 h");
    assertThat(requests).hasSize(1);
  }

  @Test
  void anOutlookTakesGdpFromTheSameMonthsFredQdAndGoesOnWithoutIt() {
    files.put("/monthly/2019-05.csv", vintage("2019-05"));
    files.put("/monthly/2019-06.csv", vintage("2019-06"));
    files.put(
        "/quarterly/2019-05.csv",
        Span.parse("1959Q1..2019Q1").periods().stream()
            .map(
                quarter ->
                    quarter
                        + ","
                        + Math.exp(0.007 * quarter.index() - 50 + 0.01 * Math.sin(quarter.index()))
                        + ",1")
            .collect(Collectors.joining("\n", "sasdate,GDPC1,OTHER\ntransform,5,1\n", "\n"))
            .getBytes(UTF_8));
    String forecast =
        "forecast --models analogue --set live.history=0 --no-cache --set data.vintage=";
    assertThat(fmmde(forecast + "2019-05", "--out", folder.resolve("a")).succeeded().out())
        .contains("GDPC1, by quarter")
        .doesNotContain("OTHER");
    assertThat(fmmde(forecast + "2019-06", "--out", folder.resolve("b")).succeeded().err())
        .contains("FRED-QD could not be had for 2019-06");
    Run.of(
            "watch --once --models analogue --no-cache --set live.history=0 --vintages",
            folder.resolve("store"),
            "--out",
            folder.resolve("c"))
        .succeeded();
    assertThat(OutlookRow.TABLE.readWhere(folder.resolve("c"), "target", "GDPC1"::equals))
        .isNotEmpty()
        .allMatch(row -> row.vintage().month() == 5);
  }
}
