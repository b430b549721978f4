package org.fmmde.pipeline.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Settings;
import org.junit.jupiter.api.Test;

/** The master is a server on loopback that has no workers yet. */
class OnDemandClusterTest {
  @Test
  void aClusterWithNoFreeSlotIsUsedOnlyWithAParallelism() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          byte[] body = "{\"slots-available\": 0}".getBytes(UTF_8);
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    try {
      Settings settings = Settings.defaults();
      settings.override("cache=off");
      settings.override("flink.master=127.0.0.1:" + server.getAddress().getPort());
      assertThatThrownBy(() -> new Runner(settings, List.of(), Console.silent()))
          .hasMessageContainingAll("no free slot", "--parallelism");
      settings.override("parallelism=4");
      assertThat(new Runner(settings, List.of(), Console.silent()).localTasks()).isZero();
    } finally {
      server.stop(0);
    }
  }
}
