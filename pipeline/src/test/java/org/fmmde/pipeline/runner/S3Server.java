package org.fmmde.pipeline.runner;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.pipeline.Launched;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.output.Disk;

/** A SeaweedFS server on loopback with one bucket, which keeps its objects over a restart. */
final class S3Server implements AutoCloseable {
  static final String BUCKET = "s3://fmmde";
  private static final Path JARS = Run.ROOT.resolve("s3/target/lib");

  /** The environment of a process that uses it. Amazon's client must look nowhere else. */
  static final Map<String, String> ENVIRONMENT =
      Map.of(
          "FMMDE_JARS", JARS.toString(),
          "AWS_REGION", "us-east-1",
          "AWS_ACCESS_KEY_ID", "test",
          "AWS_SECRET_ACCESS_KEY", "test",
          "AWS_EC2_METADATA_DISABLED", "true");

  private final HttpClient http = HttpClient.newHttpClient();
  private final Path folder;
  private final List<String> command = new ArrayList<>();
  private final Map<String, Integer> ports = new HashMap<>();
  private Launched process;

  S3Server(Path folder) throws Exception {
    this.folder = Files.createDirectory(folder);
    Optional<Path> weed =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(place -> Path.of(place, "weed"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(weed.isPresent(), "SeaweedFS's weed is not on the PATH");
    assumeTrue(Files.isDirectory(JARS), "the S3 module is absent; 'mvn -f s3' fetches it");
    command.addAll(
        List.of(
            weed.orElseThrow().toString(),
            "server",
            "-s3",
            "-dir=" + folder,
            "-ip=127.0.0.1",
            "-ip.bind=127.0.0.1",
            "-master.telemetry=false",
            "-master.volumeSizeLimitMB=64",
            "-volume.max=32",
            "-volume.preStopSeconds=0",
            "-s3.port.iceberg=0",
            "-filer.localSocket=" + folder.resolve("f"),
            "-s3.localSocket=" + folder.resolve("s")));
    List<ServerSocket> held = new ArrayList<>();
    for (String part : List.of("master", "volume", "filer", "s3")) {
      for (String kind : List.of(".port", ".port.grpc")) {
        ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        held.add(socket);
        ports.put(part + kind, socket.getLocalPort());
        command.add("-" + part + kind + "=" + socket.getLocalPort());
      }
    }
    for (ServerSocket socket : held) {
      socket.close();
    }
    start();
  }

  /** Beam's option that points to it, by a host name as MinIO's would. */
  String option() {
    return "--endpoint=http://localhost:" + ports.get("s3.port");
  }

  /** Starts it, and waits until it stores an object. */
  void start() throws Exception {
    process = new Launched(folder, ENVIRONMENT, command);
    process.await(() -> isListening() && put("ready", new byte[] {1}));
  }

  private boolean isListening() {
    try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), ports.get("s3.port"))) {
      return probe.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  /** Stores an object. The filer's own interface needs no signature. */
  boolean put(String name, byte[] bytes) throws IOException, InterruptedException {
    return send(request(name).PUT(HttpRequest.BodyPublishers.ofByteArray(bytes))).statusCode() / 100
        == 2;
  }

  /**
   * How many writes the server has stored. Each adds 16 bytes to the index of a volume, ending in
   * its size. Deletions, which the server makes at its leisure, have a negative size.
   */
  int writes() throws IOException {
    int count = 0;
    for (String name : Disk.names(folder)) {
      if (name.endsWith(".idx")) {
        ByteBuffer index = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)));
        for (int size = 12; size + 4 <= index.limit(); size += 16) {
          count += index.getInt(size) > 0 ? 1 : 0;
        }
      }
    }
    return count;
  }

  private HttpRequest.Builder request(String name) {
    return HttpRequest.newBuilder(
        URI.create("http://127.0.0.1:" + ports.get("filer.port") + "/buckets/fmmde/" + name));
  }

  private HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return http.send(
        request.version(HttpClient.Version.HTTP_1_1).build(), HttpResponse.BodyHandlers.ofString());
  }

  @Override
  public void close() {
    process.kill();
  }
}
