package org.fmmde.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.pipeline.cli.Main;
import org.fmmde.pipeline.output.Disk;

/** One command, run in this JVM, and what it printed. */
public record Run(int status, String out, String err) {
  public static final Path ROOT =
      Path.of(System.getProperty("fmmde.root")).toAbsolutePath().normalize();

  public static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(new PrintWriter(out), new PrintWriter(err), words(args).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /**
   * Text is split at its spaces, lists are spread, and anything else, such as a path, is one
   * argument.
   */
  public static List<String> words(Object... args) {
    return Arrays.stream(args)
        .flatMap(
            arg ->
                arg instanceof String text
                    ? Arrays.stream(text.split(" "))
                    : arg instanceof List<?> list
                        ? list.stream().map(String::valueOf)
                        : Stream.of(arg.toString()))
        .toList();
  }

  public Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /**
   * Asserts that the input was refused with a message that holds some phrases, and no stack trace.
   */
  public void refused(String... phrases) {
    assertThat(err).contains("error: ").contains(phrases).doesNotContain("Exception", "\tat ");
    assertThat(status).isEqualTo(2);
  }

  /** A file of the real data. Skips the calling test where that folder is absent. */
  public static Path shared(String name) {
    assumeTrue(
        Files.isDirectory(ROOT.resolveSibling("shared")), "the real data in ../shared is absent");
    return ROOT.resolveSibling("shared").resolve(name);
  }

  /** A CSV file's rows. Each must have as many cells as the header. */
  public static List<CsvRow> rows(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
      return rows.stream().map(row -> new CsvRow(row.getFieldsAsMap())).toList();
    }
  }

  /** Asserts that two result folders hold the same CSV files, byte for byte. */
  public static void assertSameTables(Path actual, Path expected) throws IOException {
    List<String> names =
        Disk.names(expected).stream().filter(name -> name.endsWith(".csv")).toList();
    assertThat(names).isNotEmpty();
    for (String name : names) {
      assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
    }
  }
}
