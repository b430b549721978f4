package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.SmallJobs;
import org.fmmde.pipeline.Vintages;
import org.junit.jupiter.api.Test;

/** A watcher that looks once does all that it can, and tells a scheduler what it could not. */
class StatusTest extends SmallJobs {
  private static void assertFailed(Run run, int code, String cause) throws IOException {
    JsonNode status = status(run);
    assertThat(run.status()).isEqualTo(code).isEqualTo(status.get("exit_code").asInt());
    assertThat(status.get("status").asText()).isEqualTo("error");
    assertThat(status.get("error").asText()).contains(cause);
    assertThat(status.get("warnings").toString()).contains(cause);
    assertThat(run.err()).doesNotContain("Exception");
  }

  @Test
  void aJunkVintageFailsEveryLookUntilALaterOneArrives() throws IOException {
    vintage("in", 1);
    write("in/1966-02.csv", List.of("<html>Not yet</html>"));
    assertFailed(watch("--json"), 2, "1966-02.csv");
    assertThat(out().resolve("record/1966-01")).exists();
    assertFailed(watch("--json"), 2, "1966-02.csv");

    vintage("in", 3);
    assertThat(status(watch("--json").succeeded()).get("warnings").toString())
        .contains("1966-02.csv");
  }

  @Test
  void aFileThatWasSkippedForItsNameIsDoneUnderTheRightOne() throws IOException {
    Path misnamed = write("in/1976-01.csv", Vintages.lines(84));
    watch().refused("long before its vintage");
    Files.move(misnamed, misnamed.resolveSibling("1966-01.csv"));
    assertThat(watch().succeeded().out()).contains("1 new vintage");
  }

  @Test
  void aCommandThatFailsIsAFailureAndRunsAgainAtTheNextLook() throws IOException {
    vintage("in", 1);
    assertFailed(watch("--json", List.of("--exec", "exit 3")), 1, "exit code 3");
    List<String> echo = List.of("--exec", "echo sent $FMMDE_VINTAGE");
    assertThat(watch(echo).succeeded().err()).contains("sent 1966-01");
    assertThat(watch(echo).succeeded().err()).doesNotContain("sent");
  }

  @Test
  void aPublisherThatIsDownIsAFailureThoughTheVintagesAtHandAreDone() throws IOException {
    vintage("in", 1);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    try {
      String base = "http://127.0.0.1:" + server.getAddress().getPort();
      assertFailed(watch("--json --fetch --set fetch.base=" + base), 1, base);
    } finally {
      server.stop(0);
    }
    assertThat(out().resolve("record/1966-01")).exists();
  }
}
