package org.fmmde.pipeline.runner;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Failures;
import org.fmmde.pipeline.Shutdown;

/**
 * A Flink session cluster of separate processes on loopback, started from this program's own jars.
 * Its members get neither fmmde nor Beam on their class path, so a job must bring them, as it must
 * to a real cluster.
 */
public final class LocalCluster implements AutoCloseable {
  private static final String JOB_MANAGER =
      "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint";
  private static final String TASK_MANAGER =
      "org.apache.flink.runtime.taskexecutor.TaskManagerRunner";
  private static final Duration START_TIME = Duration.ofMinutes(3);
  private static final int JOB_MANAGER_MEGABYTES = 768;

  /** Outside Flink's own scripts, every size must be spelled out. */
  private static final String CONFIG =
      """
      jobmanager.rpc.address: 127.0.0.1
      jobmanager.rpc.port: %d
      jobmanager.bind-host: 127.0.0.1
      rest.address: 127.0.0.1
      rest.bind-address: 127.0.0.1
      rest.port: %d
      taskmanager.host: 127.0.0.1
      taskmanager.bind-host: 127.0.0.1
      taskmanager.numberOfTaskSlots: %d
      taskmanager.cpu.cores: %<d
      taskmanager.memory.task.heap.size: %dm
      taskmanager.memory.task.off-heap.size: 0m
      taskmanager.memory.framework.heap.size: 128m
      taskmanager.memory.framework.off-heap.size: 128m
      taskmanager.memory.network.min: 128m
      taskmanager.memory.network.max: 128m
      taskmanager.memory.managed.size: %dm
      taskmanager.memory.jvm-metaspace.size: 256m
      taskmanager.memory.jvm-overhead.min: 192m
      taskmanager.memory.jvm-overhead.max: 192m
      restart-strategy.type: fixed-delay
      restart-strategy.fixed-delay.attempts: 10
      restart-strategy.fixed-delay.delay: 3s
      heartbeat.interval: 2s
      heartbeat.timeout: 180s
      pekko.ask.timeout: 120s
      web.submit.enable: false
      """;

  private final Shape shape;
  private final Console console;
  private final int port;
  private final Path folder = Files.createTempDirectory("fmmde-cluster-");
  private final List<Process> members = new ArrayList<>();
  private final Thread cleanUp = new Thread(this::stop);
  private boolean stopped;

  /**
   * A cluster's size.
   *
   * @param megabytes each worker's heap
   * @param port for the REST interface; 0 for any that is free
   */
  public record Shape(int workers, int slots, int megabytes, int port) {}

  public LocalCluster(Shape shape, Console console) throws IOException {
    this.shape = shape;
    this.console = console;
    Runtime.getRuntime().addShutdownHook(cleanUp);
    port = freePort(shape.port());
    int heap = shape.megabytes() - 128;
    String config =
        Text.format(CONFIG, freePort(0), port, shape.slots(), heap, 128 * shape.slots());
    Files.writeString(folder.resolve("config.yaml"), config);
    String member = ClusterMember.class.getName().replace('.', '/') + ".class";
    try (InputStream in =
        Objects.requireNonNull(ClusterMember.class.getResourceAsStream("/" + member))) {
      FileUtils.copyToFile(in, folder.resolve(member).toFile());
    }
  }

  private static int freePort(int wanted) {
    try (ServerSocket socket = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new InputException(
          "cannot listen on port %s: %s. Choose another with --port"
              .formatted(wanted, Failures.reason(e)),
          e);
    }
  }

  public String address() {
    return "127.0.0.1:" + port;
  }

  /** Starts every member, and waits until all slots are there. */
  public void start() throws IOException, InterruptedException {
    for (int member = 0; member <= shape.workers(); member++) {
      launch(member);
    }
    Instant deadline = Instant.now().plus(START_TIME);
    FlinkMaster master = new FlinkMaster(address());
    while (!master.hasSlots(shape.workers() * shape.slots())) {
      for (int member = 0; member <= shape.workers(); member++) {
        if (!members.get(member).isAlive() || Instant.now().isAfter(deadline)) {
          throw failure(member, "did not start");
        }
      }
      Thread.sleep(250);
    }
  }

  /** Replaces any worker that dies, as a service manager would, until this process is stopped. */
  public void supervise() throws IOException, InterruptedException {
    while (members.get(0).isAlive()) {
      for (int member = 1; member <= shape.workers(); member++) {
        if (!members.get(member).isAlive()) {
          launch(member);
        }
      }
      Thread.sleep(1000);
    }
    throw failure(0, "stopped");
  }

  private synchronized void launch(int member) throws IOException {
    if (stopped) {
      return;
    }
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    // The launcher's flags, which load the Vector API, open what Flink needs and tune the JIT.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(
            flag ->
                flag.matches(
                        "--(add-|enable-|sun-).*|-XX:(\\+Use|\\+Ignore|ObjectAlignment|MaxVector).*")
                    || flag.matches("-XX:(\\w*Inline\\w*|Tier[34]\\w*|CompileCommand)=.*"))
        .forEach(command::add);
    String classPath =
        Stream.concat(
                Stream.of(folder.toFile()),
                Flink.jars().filter(jar -> !jar.getName().matches("(fmmde|beam)-.*")))
            .map(File::getAbsolutePath)
            .collect(Collectors.joining(File.pathSeparator));
    command.addAll(
        List.of(
            "-Xmx" + (member == 0 ? JOB_MANAGER_MEGABYTES : shape.megabytes()) + "m",
            "-XX:MaxDirectMemorySize=512m",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            classPath,
            ClusterMember.class.getName(),
            member == 0 ? JOB_MANAGER : TASK_MANAGER,
            "--configDir",
            folder.toString()));
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log(member).toFile()))
            .start();
    boolean again = member < members.size();
    if (again) {
      members.set(member, process);
    } else {
      members.add(process);
    }
    console.status(
        "%s %s, process %s, log %s"
            .formatted(again ? "Restarted" : "Started", name(member), process.pid(), log(member)));
  }

  private static String name(int member) {
    return member == 0 ? "JobManager" : "TaskManager " + member;
  }

  private Path log(int member) {
    return folder.resolve(name(member).replace(' ', '-') + ".log");
  }

  private IllegalStateException failure(int member, String what) throws IOException {
    return new IllegalStateException(
        "%s %s. Its log ends:\n%s"
            .formatted(name(member), what, StringUtils.right(Files.readString(log(member)), 1500)));
  }

  private synchronized void stop() {
    stopped = true;
    members.forEach(Process::destroyForcibly);
    members.forEach(member -> member.onExit().join());
    FileUtils.deleteQuietly(folder.toFile());
  }

  @Override
  public void close() {
    stop();
    Shutdown.forget(cleanUp);
  }
}
