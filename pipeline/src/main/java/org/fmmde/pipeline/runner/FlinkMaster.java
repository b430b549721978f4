package org.fmmde.pipeline.runner;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Shutdown;
import org.fmmde.pipeline.config.Setting;

/**
 * A JobManager's REST interface, for what Beam's runner does not do: fail fast, count slots, tell
 * of faults, and cancel.
 */
final class FlinkMaster {
  private static final Duration PATIENCE = Duration.ofSeconds(4);
  private static final int CANCEL_POLLS = 40;

  private final String address;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE).build();

  FlinkMaster(Setting setting) {
    this(setting.text().replaceFirst("^http://", "").replaceFirst("/$", ""));
    if (!address.matches("([\\w.-]+|\\[[0-9a-fA-F:]+]):\\d{1,5}")) {
      throw setting.problem(Text.quote(address) + " is not HOST:PORT, such as localhost:8081");
    }
  }

  FlinkMaster(String address) {
    this.address = address;
  }

  int freeSlots() {
    try {
      JsonNode slots = request("GET", "/overview").path("slots-available");
      if (!slots.isInt()) {
        throw new IOException("what answers is not Flink");
      }
      return slots.asInt();
    } catch (IOException | IllegalArgumentException e) {
      String reason =
          e instanceof JacksonException
              ? "what answers is not Flink"
              : Objects.requireNonNullElse(e.getMessage(), "no connection");
      throw new InputException(
          "cannot reach a Flink master at %s: %s. Give the JobManager's REST address, or start a local cluster with 'fmmde cluster'"
              .formatted(address, reason),
          e);
    }
  }

  /** Whether the master answers, and has some number of slots. */
  boolean hasSlots(int count) {
    try {
      return request("GET", "/overview").path("slots-total").asInt() >= count;
    } catch (IOException notYet) {
      return false;
    }
  }

  /** Whether the cluster's config names a restart strategy; true where it will not say. */
  boolean restartsJobs() {
    try {
      return request("GET", "/jobmanager/config")
          .valueStream()
          .anyMatch(
              entry ->
                  entry.path("key").asText().matches("restart-strategy(\\.type)?")
                      && !entry.path("value").asText().matches("none|off|disable"));
    } catch (IOException noAnswer) {
      return true;
    }
  }

  /**
   * Runs the job with a name. Meanwhile it tells the user each time that Flink restarts a part of
   * it, and cancels it on Ctrl-C.
   */
  void supervise(String name, Console console, Runnable job) {
    Thread cancel =
        new Thread(
            () -> {
              if (cancel(name)) {
                console.status("Cancelled the job on " + address + ".");
              }
            });
    Runtime.getRuntime().addShutdownHook(cancel);
    Timer faults = new Timer("faults", true);
    faults.schedule(
        new TimerTask() {
          private long told;

          @Override
          public void run() {
            JsonNode fault = latestFault(name);
            if (fault.path("timestamp").asLong() > told) {
              told = fault.path("timestamp").asLong();
              console.status(
                  "A worker was lost or has failed, and Flink restarts its work: "
                      + StringUtils.abbreviate(rootCause(fault.path("stacktrace").asText()), 200));
            }
          }
        },
        2000,
        2000);
    try {
      job.run();
    } finally {
      faults.cancel();
      Shutdown.forget(cancel);
    }
  }

  /**
   * Cancels the job with a name and waits a while for it to end. False where there was none, or no
   * answer.
   */
  private boolean cancel(String name) {
    boolean asked = false;
    try {
      for (int poll = 0; poll < CANCEL_POLLS; poll++) {
        JsonNode job = job(name);
        if (job.path("end-time").asLong() > 0) {
          break;
        }
        // A job that is still being uploaded is not listed yet.
        if (!job.isMissingNode() && !asked) {
          request("PATCH", "/jobs/" + job.path("jid").asText() + "?mode=cancel");
          asked = true;
        }
        Thread.sleep(250);
      }
      return asked;
    } catch (IOException | InterruptedException e) {
      return asked;
    }
  }

  /** What last made Flink restart a job's tasks; missing where it has ended, or none answers. */
  private JsonNode latestFault(String name) {
    try {
      JsonNode job = job(name);
      return job.path("state").asText().matches("RUNNING|RESTARTING")
          ? request("GET", "/jobs/" + job.path("jid").asText() + "/exceptions?maxExceptions=1")
              .at("/exceptionHistory/entries/0")
          : MissingNode.getInstance();
    } catch (IOException noAnswer) {
      return MissingNode.getInstance();
    }
  }

  /** The message of a stack trace's last cause. */
  private static String rootCause(String trace) {
    String last = trace.substring(Math.max(0, trace.lastIndexOf("Caused by: ")));
    return last.lines()
        .findFirst()
        .orElse("")
        .replaceAll("Caused by: |[\\w.$]+(Exception|Error): ", "");
  }

  private JsonNode job(String name) throws IOException {
    return request("GET", "/jobs/overview")
        .path("jobs")
        .valueStream()
        .filter(entry -> entry.path("name").asText().equals(name))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  private JsonNode request(String method, String path) throws IOException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://" + address + path))
            .timeout(PATIENCE)
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build();
    try {
      return new ObjectMapper()
          .readTree(http.send(request, HttpResponse.BodyHandlers.ofString()).body());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  @Override
  public String toString() {
    return address;
  }
}
