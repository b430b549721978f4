package org.fmmde.pipeline.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Launched;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.watch.WatchTest;
import org.fmmde.transforms.storage.Store;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A cluster that shares nothing with its client but a real S3 server. */
@ExtendWith(SharedCluster.Resolver.class)
class BucketIT {
  private static final String STUDY = Vintages.SMALL + " --targets SIM001,SIM002";

  /** This path leads to each process's own working folder, so workers cannot reach the client's. */
  private static final String PRIVATE = "/proc/self/cwd/";

  @TempDir static Path folder;
  private static Path client;
  private static S3Server server;
  private static SharedCluster cluster;
  private static String master;

  @BeforeAll
  static void start(SharedCluster shared) throws Exception {
    assumeTrue(Files.isDirectory(Path.of(PRIVATE)), "this system has no /proc");
    server = new S3Server(folder.resolve("s3"));
    client = Files.createDirectory(folder.resolve("client"));
    cluster = shared;
    Path data = Vintages.write(folder, Vintages.lines(130));
    assertThat(server.put("panel.csv", Files.readAllBytes(data))).isTrue();
    Run.of(
            "run",
            Vintages.config(folder),
            STUDY,
            "--data",
            data,
            "--out",
            folder.resolve("expected"))
        .succeeded();
    master = cluster.master();
  }

  @AfterAll
  static void stop() {

    if (server != null) {
      server.close();
    }
  }

  private static Launched fmmde(Object... args) throws Exception {
    cluster.awaitFreeSlots();
    return new Launched(
        client,
        S3Server.ENVIRONMENT,
        Launched.LAUNCHER,
        Run.words(args),
        "--flink-master",
        master,
        server.option());
  }

  private static Launched study(String name) throws Exception {
    return fmmde(
        "run",
        Vintages.config(folder),
        STUDY,
        "--data",
        S3Server.BUCKET + "/panel.csv",
        "--set cache=" + S3Server.BUCKET + "/" + name,
        "--out",
        PRIVATE + name);
  }

  /** Waits until about a fifth of a study's estimations are in the bucket. */
  private static void awaitSomeWork(Launched run) throws Exception {
    run.await(() -> new FlinkMaster(master).freeSlots() == 0);
    int before = server.writes();
    run.await(() -> server.writes() > before + 80);
  }

  @Test
  void aStudySurvivesTheLossOfAWorker() throws Exception {
    try (Launched run = study("lost")) {
      awaitSomeWork(run);
      cluster.killAWorker();
      assertThat(run.finish().succeeded().err()).contains("Flink restarts its work");
    }
    Run.assertSameTables(client.resolve("lost"), folder.resolve("expected"));
  }

  @Test
  void aStudyFailsClearlyWithoutTheServerAndThenResumes() throws Exception {
    try (Launched run = study("stopped")) {
      awaitSomeWork(run);
      server.close();
      Run failed = run.finish();
      assertThat(failed.status()).isEqualTo(1);
      assertThat(failed.err())
          .contains("error: cannot", S3Server.BUCKET, "run again")
          .doesNotContain("\tat ");
    } finally {
      server.close();
      server.start();
    }
    assertThat(client.resolve("stopped/forecasts.csv")).doesNotExist();
    study("stopped").finish().succeeded();
    assertThat(Manifest.read(client.resolve("stopped")).at("/estimations/reused").asInt())
        .isPositive();
    Run.assertSameTables(client.resolve("stopped"), folder.resolve("expected"));
  }

  @Test
  void aBacklogInABucketGivesTheLocalRecord() throws Exception {
    Path inbox = Files.createDirectory(folder.resolve("vintages"));
    for (int months = 84; months < 87; months++) {
      String name = Period.parse("1959-01").plus(months) + ".csv";
      WatchTest.arrive(inbox, name, Vintages.lines(months));
      assertThat(
              server.put(
                  "vintages/" + name, String.join("\n", Vintages.lines(months)).getBytes(UTF_8)))
          .isTrue();
    }
    Run.of("watch --once", WatchTest.SMALL, "--vintages", inbox, "--out", folder.resolve("local"))
        .succeeded();
    // The second job must read the first one's entries.
    fmmde(
            "watch --once --batch 2",
            WatchTest.SMALL,
            "--vintages",
            S3Server.BUCKET + "/vintages",
            "--set work=" + S3Server.BUCKET + "/work",
            "--out",
            PRIVATE + "backlog")
        .finish()
        .succeeded();
    for (String part : List.of("", "record/1966-01", "record/1966-02", "record/1966-03")) {
      Run.assertSameTables(
          client.resolve("backlog").resolve(part), folder.resolve("local").resolve(part));
    }
  }

  @Test
  void aCacheInABucketIsClearedOfItsEntriesAlone() throws Exception {
    server.put("old/ab/" + "ab".repeat(32) + Store.SUFFIX, new byte[] {1});
    server.put("old/ab/notes.txt", "date,a\n2001-01,1\n2001-02,2\n".getBytes(UTF_8));
    Map<String, String> environment = new HashMap<>(S3Server.ENVIRONMENT);
    environment.put("AWS_ENDPOINT_URL", StringUtils.substringAfter(server.option(), "="));
    String cache = "--set cache=" + S3Server.BUCKET + "/old";
    assertThat(
            new Launched(
                    client,
                    S3Server.ENVIRONMENT,
                    Launched.LAUNCHER,
                    "cache clear",
                    cache,
                    server.option())
                .finish()
                .succeeded()
                .out())
        .contains("was cleared of 1 estimation");
    assertThat(
            new Launched(client, environment, Launched.LAUNCHER, "cache", cache)
                .finish()
                .succeeded()
                .out())
        .contains("holds 0 estimations");
    new Launched(
            client,
            environment,
            Launched.LAUNCHER,
            "inspect",
            S3Server.BUCKET + "/old/ab/notes.txt")
        .finish()
        .succeeded();
  }
}
