package org.fmmde.pipeline.runner;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.config.Setting;

/**
 * A JobManager's REST interface, for what Beam's runner does not do: fail fast, count slots, and
 * cancel.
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
          "cannot reach a Flink master at "
              + address
              + ": "
              + reason
              + ". Give the JobManager's REST address, or start a local cluster with 'fmmde cluster'",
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
      return StreamSupport.stream(request("GET", "/jobmanager/config").spliterator(), false)
          .anyMatch(
              entry ->
                  entry.path("key").asText().matches("restart-strategy(\\.type)?")
                      && !entry.path("value").asText().matches("none|off|disable"));
    } catch (IOException noAnswer) {
      return true;
    }
  }

  /**
   * Cancels the job with a name and waits a while for it to end. False where there was none, or no
   * answer.
   */
  boolean cancel(String name) {
    boolean asked = false;
    try {
      for (int poll = 0; poll < CANCEL_POLLS; poll++) {
        Optional<JsonNode> job = job(name);
        if (job.isPresent() && job.get().path("end-time").asLong() > 0) {
          break;
        }
        // A job that is still being uploaded is not listed yet.
        if (job.isPresent() && !asked) {
          request("PATCH", "/jobs/" + job.get().path("jid").asText() + "?mode=cancel");
          asked = true;
        }
        Thread.sleep(250);
      }
      return asked;
    } catch (IOException | InterruptedException e) {
      return asked;
    }
  }

  /** Something that made Flink restart tasks, and when, by the master's clock. */
  record Fault(long time, String cause) {}

  /** The latest fault of the job with a name; nothing where it has ended, or there is no answer. */
  Optional<Fault> latestFault(String name) {
    try {
      Optional<JsonNode> job =
          job(name).filter(one -> one.path("state").asText().matches("RUNNING|RESTARTING"));
      if (job.isEmpty()) {
        return Optional.empty();
      }
      return Optional.ofNullable(
              request(
                      "GET",
                      "/jobs/" + job.get().path("jid").asText() + "/exceptions?maxExceptions=1")
                  .at("/exceptionHistory/entries")
                  .get(0))
          .map(
              entry ->
                  new Fault(
                      entry.path("timestamp").asLong(),
                      rootCause(entry.path("stacktrace").asText())));
    } catch (IOException noAnswer) {
      return Optional.empty();
    }
  }

  /** The message of a stack trace's last cause. */
  private static String rootCause(String trace) {
    int last = Math.max(0, trace.lastIndexOf("Caused by: "));
    return trace
        .substring(last)
        .lines()
        .findFirst()
        .orElse("")
        .replaceAll("Caused by: |[\\w.$]+(Exception|Error): ", "");
  }

  private Optional<JsonNode> job(String name) throws IOException {
    return StreamSupport.stream(request("GET", "/jobs/overview").path("jobs").spliterator(), false)
        .filter(entry -> entry.path("name").asText().equals(name))
        .findFirst();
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
