package org.fmmde.pipeline.vintage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A publisher on loopback whose newest simulated vintage has a faulty header, and is corrected
 * later.
 */
class CorrectionsTest {
  private static final Period NEWEST =
      Period.holding(LocalDate.now(ZoneOffset.UTC), Frequency.MONTHLY).plus(-1);

  @TempDir Path folder;

  private final Map<String, String> files = new ConcurrentHashMap<>();
  private HttpServer server;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          byte[] body = files.getOrDefault(exchange.getRequestURI().getPath(), "").getBytes(UTF_8);
          exchange.sendResponseHeaders(
              body.length == 0 ? 404 : 200, body.length == 0 ? -1 : body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private static String vintage(Period date, String first) {
    return "sasdate,A,B\nTransform:,1,1\n"
        + new Span(date.plus(-30), date.plus(-1))
            .periods().stream()
                .map(month -> month + "," + first + ",2\n")
                .collect(Collectors.joining());
  }

  private static String corrected(Period date) {
    return Text.format("/monthly/%d-rev-%02d-md.csv", date.year(), date.month());
  }

  private Run fetch(Object request) {
    return Run.of(
            "fetch",
            request,
            "--set fetch.quarterly=none --set fetch.base=http://127.0.0.1:"
                + server.getAddress().getPort(),
            "--out",
            folder)
        .succeeded();
  }

  @Test
  void aFallbackIsSaidAndACorrectionOfAVintageThatIsHeldIsFetched() {
    files.put("/monthly/current.csv", vintage(NEWEST, "1").replace("A,B", "B"));
    files.put("/monthly/" + NEWEST.plus(-1) + "-md.csv", vintage(NEWEST.plus(-1), "1"));
    Run run = fetch("latest");
    assertThat(run.out()).contains(NEWEST.plus(-1) + ".csv");
    assertThat(run.err()).contains("passed over", "a name is missing");

    files.put(corrected(NEWEST.plus(-1)), vintage(NEWEST.plus(-1), "3"));
    assertThat(fetch(NEWEST.plus(-1)).out()).contains("-rev1.csv");

    files.put("/monthly/current.csv", vintage(NEWEST, "1"));
    assertThat(fetch("latest").err()).doesNotContain("warning");
    files.put(corrected(NEWEST), vintage(NEWEST, "3"));
    for (int time = 0; time < 2; time++) {
      assertThat(fetch("latest").out()).contains(NEWEST + "-rev1.csv");
    }
  }
}
