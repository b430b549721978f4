package org.fmmde.pipeline.vintage;

import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Failures;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.VintageNames;
import org.fmmde.pipeline.input.files.Source;

/** Downloads the publisher's files and checks them, and keeps the reasons why any was of no use. */
final class Downloads {
  static final String CURRENT = "/monthly/current.csv";

  private final Publisher publisher;
  private final Console console;
  private final Set<String> problems = new LinkedHashSet<>();
  private boolean refused;

  Downloads(Publisher publisher, Console console) {
    this.publisher = publisher;
    this.console = console;
  }

  void noteProblem(String problem) {
    problems.add(problem);
  }

  Optional<String> firstProblem() {
    return problems.stream().findFirst();
  }

  void forgetProblems() {
    problems.clear();
  }

  /** What is made of a downloaded file; nothing where the publisher does not serve it. */
  <T> Optional<T> download(String path, long limit, IOFunction<Path, T> use) throws IOException {
    Path file = Files.createTempFile("fmmde-", ".download");
    try {
      int status = status(path, file, limit);
      if (status != 200 && status != 404) {
        refused = true;
        problems.add("the server answered " + status);
      }
      return status == 200 ? Optional.of(use.apply(file)) : Optional.empty();
    } finally {
      Files.deleteIfExists(file);
    }
  }

  private int status(String path, Path file, long limit) {
    try {
      return publisher.download(path, file, limit);
    } catch (IOException e) {
      // These two names are only worth a try, and the dated ones may still be served.
      if (e instanceof Publisher.Busy && (path.contains("-rev-") || path.equals(CURRENT))) {
        console.warn(publisher.address(path) + " is passed over: " + e.getMessage());
        return 404;
      }
      String reason =
          e instanceof UnknownHostException ? "its host is not found" : Failures.reason(e);
      String message = "cannot download " + publisher.address(path) + ": " + reason;
      throw new Publisher.Unavailable(message + byHand(path.replaceFirst("-rev-", "-")));
    }
  }

  /**
   * The vintage that some content is; nothing, and a problem noted, where it is none or another.
   */
  Optional<Period> check(String path, byte[] content, Optional<Period> expected) {
    try {
      Dataset data = VintageStore.reader().read(new Source(publisher.address(path), content));
      Period vintage = VintageNames.afterLastRow(data);
      if (data.panel().frequency() != Frequency.MONTHLY
          || !vintage.equals(expected.orElse(vintage))) {
        throw new InputException(
            "%s ends at %s, so it is another vintage"
                .formatted(data.source(), data.panel().span().last()));
      }
      return Optional.of(vintage);
    } catch (InputException e) {
      problems.add(StringUtils.substringBefore(e.getMessage(), ". "));
      return Optional.empty();
    }
  }

  RuntimeException failure(String what, String path) {
    String reason = firstProblem().orElse("the publisher does not have it, or has moved it");
    String message = "cannot fetch " + what + ": " + reason + byHand(path);
    return refused ? new Publisher.Unavailable(message) : new InputException(message);
  }

  private String byHand(String path) {
    return ". Download it in a browser, from "
        + publisher.address(path)
        + " or the FRED-MD page of the Federal Reserve Bank of St. Louis, and pass it with --data FILE";
  }
}
