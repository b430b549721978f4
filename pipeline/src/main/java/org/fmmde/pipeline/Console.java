package org.fmmde.pipeline;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.Notice;

/**
 * Results go to standard output; progress and warnings go to standard error. Warnings are kept for
 * the run's record.
 */
public final class Console {
  private final PrintWriter out;
  private final PrintWriter err;
  private final Map<String, Notice> notices = new LinkedHashMap<>();

  private final Transcript transcript;

  public Console(PrintWriter out, PrintWriter err) {
    this(out, err, new Transcript(false));
  }

  public Console(PrintWriter out, PrintWriter err, Transcript transcript) {
    this.out = out;
    this.err = err;
    this.transcript = transcript;
  }

  public Transcript transcript() {
    return transcript;
  }

  /** A console on the same streams that has given no warning yet. */
  public Console fresh() {
    return new Console(out, err, transcript);
  }

  /** A console that prints nothing. */
  public static Console silent() {
    return new Console(new PrintWriter(new StringWriter()), new PrintWriter(new StringWriter()));
  }

  public void result(String line) {
    print(out, line);
  }

  public void status(String line) {
    print(err, line);
  }

  /** Says something once. */
  public void warn(Notice notice) {
    String message = notice.message();
    if (notices.putIfAbsent(message, notice) == null) {
      transcript.warned(message);
      status("warning: " + message);
    }
  }

  /** The same for what is about no series and no question. */
  public void warn(String message) {
    warn(Notice.Kind.GENERAL.of(message));
  }

  /** Tells only the status for programs, of what a person has been told before. */
  public void remind(String message) {
    transcript.warned(message);
  }

  /** Warns that a part of the work failed. The rest goes on, and the command then ends in error. */
  public void fail(String message, boolean badInput) {
    warn(message);
    transcript.failed(new Transcript.Failure(message, badInput));
  }

  public List<Notice> notices() {
    return List.copyOf(notices.values());
  }

  /** The notices' messages. */
  public List<String> warnings() {
    return List.copyOf(notices.keySet());
  }

  /** Prints rows as aligned columns: the first few to the left, the rest to the right. */
  public void table(int leftColumns, List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      result(
          IntStream.range(0, widths.length)
              .mapToObj(
                  c -> {
                    String padding = " ".repeat(widths[c] - row.get(c).length());
                    return c < leftColumns ? row.get(c) + padding : padding + row.get(c);
                  })
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
  }

  /** Control characters from a user's file must not drive the terminal. */
  private static void print(PrintWriter stream, String line) {
    stream.println(line.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
    stream.flush();
  }
}
