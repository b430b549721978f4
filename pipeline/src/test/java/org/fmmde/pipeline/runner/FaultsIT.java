package org.fmmde.pipeline.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOFunction;
import org.fmmde.pipeline.Launched;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.watch.BacklogTest;
import org.fmmde.pipeline.watch.WatchTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, really killed. One cluster and one undisturbed local run serve all the tests. */
@ExtendWith(SharedCluster.Resolver.class)
class FaultsIT {
  private static final String STUDY =
      "run demo --set data.simulated=40 --targets SIM001,SIM002 --k0 1..6 --origins 2012-01..2018-12";

  @TempDir static Path folder;
  private static SharedCluster cluster;
  private static String master;

  @BeforeAll
  static void start(SharedCluster shared) throws Exception {
    cluster = shared;
    Run.of(STUDY, "--no-cache --out", folder.resolve("expected")).succeeded();
    master = cluster.master();
  }

  private static long entries(String cache) throws IOException {
    return new Cache(folder.resolve(cache).toString()).size().entries();
  }

  private static int jobsCancelled() throws IOException {
    return new ObjectMapper()
        .readTree(URI.create("http://" + master + "/overview").toURL())
        .get("jobs-cancelled")
        .asInt();
  }

  @Test
  void aJobSurvivesTheLossOfAWorker() throws Exception {
    cluster.awaitFreeSlots();
    Set<PosixFilePermission> everyone = PosixFilePermissions.fromString("rwxrwxrwx");
    Path cache =
        Files.setPosixFilePermissions(Files.createDirectory(folder.resolve("lost")), everyone);
    try (Launched run =
        Launched.fmmde(
            folder,
            STUDY,
            "--runner flink --flink-master",
            master,
            "--set cache=lost --out survived")) {
      run.await(() -> entries("lost") > 100);
      cluster.killAWorker();
      assertThat(entries("lost")).isLessThan(108 * 7);
      assertThat(run.finish().succeeded().err()).contains("Flink restarts its work");
    }
    // Workers may run as another user, so their folders take the cache's permissions.
    assertThat(Files.getPosixFilePermissions(cache.resolve(Disk.names(cache).get(0))))
        .isEqualTo(everyone);
    Run.assertSameTables(folder.resolve("survived"), folder.resolve("expected"));
    JsonNode workers = Manifest.read(folder.resolve("survived")).get("workers");
    assertThat(workers)
        .hasSizeGreaterThanOrEqualTo(2)
        .allMatch(worker -> worker.get("kernel").asText().equals("vector"));
    assertThat(workers)
        .filteredOn(worker -> worker.get("computed").asInt() > 0)
        .hasSizeGreaterThanOrEqualTo(2);
  }

  @Test
  void aBacklogKeepsBothWorkersBusyAndGivesTheRecordOfOneVintageAtATime() throws Exception {
    Path inbox = Files.createDirectory(folder.resolve("vintages"));
    List<String> watch = Run.words("watch --once", WatchTest.SMALL, "--vintages", inbox, "--out");
    for (Map.Entry<String, List<String>> file : BacklogTest.files().entrySet()) {
      WatchTest.arrive(inbox, file.getKey(), file.getValue());
    }
    Run.of(watch, folder.resolve("singly"), "--batch 1").refused("skipping 1966-03.csv");
    cluster.awaitFreeSlots();
    Launched.fmmde(folder, watch, "backlog --flink-master", master)
        .finish()
        .refused("skipping 1966-03.csv");
    BacklogTest.assertSameRecord(folder.resolve("backlog"), folder.resolve("singly"));
    assertThat(Manifest.read(folder.resolve("backlog/record/1966-01")).get("workers")).hasSize(2);
  }

  @Test
  void stoppingTheClientCancelsTheJob() throws Exception {
    int before = jobsCancelled();
    cluster.awaitFreeSlots();
    try (Launched run =
        Launched.fmmde(
            folder,
            STUDY,
            "--k0 1..20 --flink-master",
            master,
            "--set cache=stopped --out cancelled")) {
      run.await(() -> entries("stopped") > 0);
      run.handle().destroy();
      assertThat(run.finish().err()).contains("Cancelled the job");
    }
    assertThat(jobsCancelled()).isEqualTo(before + 1);
    assertThat(folder.resolve("cancelled/run.json")).doesNotExist();
  }

  @Test
  void aFolderThatWorkersDoNotShareIsNamedBeforeAnyWork() throws Exception {
    // This path leads to each process's own working folder, so it stands in for a disk that workers
    // lack.
    Path own = Path.of("/proc/self/cwd");
    assumeTrue(Files.isDirectory(own), "this system has no /proc");
    cluster.awaitFreeSlots();
    Path client = Files.createDirectory(folder.resolve("client"));
    Launched.fmmde(
            client,
            STUDY,
            "--flink-master",
            master,
            "--set cache=" + own.resolve("private"),
            "--out shared")
        .finish()
        .refused("workers cannot share the cache");
    assertThat(entries("client/private")).isZero();
  }

  @Test
  void aKilledLocalRunResumes() throws Exception {
    String command = STUDY + " --set cache=killed --out resumed";
    try (Launched run = Launched.fmmde(folder, command)) {
      run.await(() -> entries("killed") > 100);
      run.kill();
    }
    long finished = entries("killed");
    assertThat(folder.resolve("resumed/forecasts.csv")).doesNotExist();
    Launched.fmmde(folder, command).finish().succeeded();
    assertThat(Manifest.read(folder.resolve("resumed")).at("/estimations/reused").asLong())
        .isEqualTo(finished);
    Run.assertSameTables(folder.resolve("resumed"), folder.resolve("expected"));
  }

  @Test
  void aFullDiskLeavesTheEarlierResults() throws IOException {
    FileUtils.copyDirectory(folder.resolve("expected").toFile(), folder.resolve("full").toFile());
    // A limit on the size of files fails a write as a full disk does, and binds root too.
    Run run =
        new Launched(
                folder,
                Map.of(),
                List.of("bash", "-c", "ulimit -f 800; exec \"$@\"", "-"),
                Launched.LAUNCHER,
                STUDY,
                "--models sw --targets all --no-cache --out full")
            .finish();
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("cannot write", "forecasts.csv", "Earlier results are unchanged")
        .doesNotContain("\tat ");
    Run.assertSameTables(folder.resolve("full"), folder.resolve("expected"));
  }

  @Test
  void flinksOwnClientRunsTheJobJar() throws Exception {
    cluster.awaitFreeSlots();
    Path target = Run.ROOT.resolve("pipeline/target");
    String flinkJars =
        Disk.names(target.resolve("lib")).stream()
            .filter(name -> !name.matches("(fmmde|beam)-.*"))
            .map(name -> target.resolve("lib").resolve(name).toString())
            .collect(Collectors.joining(File.pathSeparator));
    Path conf = Files.createDirectory(folder.resolve("conf"));
    Files.writeString(conf.resolve("config.yaml"), "parallelism.default: 1\n");
    IOFunction<String, Run> submit =
        command ->
            new Launched(
                    folder,
                    Map.of("FLINK_CONF_DIR", conf.toString()),
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "--add-opens java.base/java.util=ALL-UNNAMED -cp",
                    List.of(flinkJars),
                    "org.apache.flink.client.cli.CliFrontend " + command + " -p 2 -m",
                    master,
                    target.resolve("fmmde-flink.jar"),
                    STUDY,
                    "--no-cache --out submitted")
                .finish();
    Run detached = submit.apply("run -d");
    assertThat(detached.err()).contains("cannot be submitted detached");
    assertThat(detached.out()).doesNotContain("Job has been submitted");
    assertThat(submit.apply("run").succeeded().out()).contains("Job has been submitted");
    Run.assertSameTables(folder.resolve("submitted"), folder.resolve("expected"));
  }
}
