package org.fmmde.pipeline.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.fmmde.pipeline.Launched;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The S3 module against a stand-in on loopback, which hands out a pod's credentials and refuses
 * every part of an upload.
 */
class AmazonIT {
  @TempDir Path folder;

  @Test
  void aPodsTokenIsUsedAndAFailedUploadIsAborted() throws IOException {
    Path jars = Run.ROOT.resolve("s3/target/lib");
    assumeTrue(Files.isDirectory(jars), "the S3 module is absent; 'mvn -f s3' fetches it");
    List<String> requests = new CopyOnWriteArrayList<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String request = exchange.getRequestMethod() + " " + exchange.getRequestURI();
          requests.add(request + " " + exchange.getRequestHeaders().getFirst("Authorization"));
          exchange.getRequestBody().readAllBytes();
          byte[] body =
              (request.startsWith("GET /pod")
                      ? "{\"AccessKeyId\":\"POD\",\"SecretAccessKey\":\"s\",\"Token\":\"t\",\"Expiration\":\"2999-01-01T00:00:00Z\"}"
                      : request.startsWith("POST")
                          ? "<Result><UploadId>first</UploadId></Result>"
                          : "<Error><Code>AccessDenied</Code></Error>")
                  .getBytes(UTF_8);
          exchange.sendResponseHeaders(request.startsWith("PUT") ? 403 : 200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    try {
      String address = "http://127.0.0.1:" + server.getAddress().getPort();
      Map<String, String> environment =
          Map.of(
              "FMMDE_JARS",
              jars.toString(),
              "AWS_REGION",
              "us-east-1",
              "AWS_EC2_METADATA_DISABLED",
              "true",
              "AWS_CONTAINER_CREDENTIALS_FULL_URI",
              address + "/pod",
              "AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE",
              Files.writeString(folder.resolve("token"), "secret").toString());
      new Launched(
              folder,
              environment,
              Launched.LAUNCHER,
              "run demo --set cache=s3://bucket/cache --endpoint=" + address)
          .finish()
          .refused("cannot be used as the cache");
    } finally {
      server.stop(0);
    }
    assertThat(requests)
        .contains("GET /pod secret")
        .anyMatch(one -> one.matches("DELETE /bucket/cache/.*uploadId=first .*Credential=POD/.*"));
  }
}
