package org.fmmde.pipeline.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Encoding;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;

/** The cells of a text file. The separator is the one that sets the most dates apart. */
final class DelimitedText {
  private static final int SAMPLE_LINES = 60;

  private final String name;
  private final Encoding.Bytes bytes;
  private final Charset charset;
  private final boolean quoted;

  DelimitedText(String name, Encoding.Bytes bytes) throws IOException {
    this.name = name;
    this.bytes = bytes;
    charset = Encoding.detect(bytes);
    quoted = needsParser(bytes);
  }

  /**
   * Whether the text holds a quotation mark, or a line so long that it must be read under guard.
   */
  private static boolean needsParser(Encoding.Bytes bytes) throws IOException {
    byte[] buffer = new byte[1 << 16];
    int sinceLineEnd = 0;
    try (InputStream in = bytes.open()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          sinceLineEnd = buffer[i] == '\n' ? 0 : sinceLineEnd + 1;
          if (buffer[i] == '"' || sinceLineEnd > Limits.LINE_CHARACTERS / 2) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /**
   * Without quotation marks a row is a line, and splitting it is several times as fast as parsing.
   */
  private void split(char separator, long most, Consumer<Line> action) throws IOException {
    try (BufferedReader in = Encoding.reader(bytes, charset)) {
      long number = 1;
      for (String text = in.readLine(); text != null && number <= most; text = in.readLine()) {
        String[] parts = StringUtils.splitPreserveAllTokens(text, separator);
        Stream<String> cells =
            text.indexOf('\'') < 0 ? Arrays.stream(parts) : rejoin(parts, separator);
        action.accept(Line.of(number++, text.isEmpty() ? Stream.of("") : cells.map(String::strip)));
      }
    }
  }

  /** Joins again the parts of a cell in single quotation marks that holds the separator. */
  private static Stream<String> rejoin(String[] parts, char separator) {
    List<String> cells = new ArrayList<>();
    int opened = -1;
    for (String part : parts) {
      String text = part.strip();
      if (text.startsWith("'")) {
        opened = text.length() > 1 && text.endsWith("'") ? -1 : cells.size();
      }
      cells.add(part);
      if (opened >= 0 && text.endsWith("'") && !text.startsWith("'")) {
        List<String> pieces = cells.subList(opened, cells.size());
        String whole = String.join(String.valueOf(separator), pieces);
        pieces.clear();
        cells.add(whole);
        opened = -1;
      }
    }
    return cells.stream();
  }

  Grid cells(boolean panel) throws IOException {
    refuseWhatIsNoTable();
    char best = ',';
    long most = 0;
    for (char separator : ",;\t| ".toCharArray()) {
      long score = score(separator);
      // Spaces also stand inside dates and titles, so they are a last resort.
      if (score > most && (separator != ' ' || most < Limits.SERIES)) {
        most = score;
        best = separator;
      }
    }
    char separator = best;
    return Grid.collect(name, action -> parse(separator, Long.MAX_VALUE, action), separator, panel);
  }

  private void refuseWhatIsNoTable() throws IOException {
    char[] buffer = new char[4096];
    String head;
    try (BufferedReader in = Encoding.reader(bytes, charset)) {
      head = new String(buffer, 0, Math.max(0, in.read(buffer)));
    }
    if (head.isBlank() && head.length() < buffer.length) {
      throw new InputException(name + ": the file is empty. Download or save it again");
    }
    if (Pattern.compile(
            "\\s*<(!|\\?xml|html|head|body|meta|script|table|div|title|h1)",
            Pattern.CASE_INSENSITIVE)
        .matcher(head)
        .lookingAt()) {
      throw new InputException(
          name
              + ", line 1: this is an HTML page, not a table. A failed download often saves one: download the CSV file itself");
    }
    if (head.indexOf(0) >= 0 || head.startsWith("%PDF")) {
      throw new InputException(
          name + ": this is not text. Give a CSV, .gz, .xlsx, .xls or Parquet file");
    }
  }

  /** Rows with a date in a cell of its own count most; cells break ties. */
  private long score(char separator) throws IOException {
    long[] score = new long[1];
    try {
      parse(
          separator,
          SAMPLE_LINES,
          line ->
              score[0] +=
                  line.cells().size() < 2
                      ? 0
                      : (hasDate(line.unquoted()) ? Limits.SERIES : 0)
                          + Math.min(line.cells().size(), 100));
    } catch (InputException unparsable) {
      return score[0];
    }
    return score[0];
  }

  private static boolean hasDate(Line line) {
    return line.cells().stream().anyMatch(Stamp::isTextDate)
        || YearFractions.hasDecimals(line.cell(0))
        || YearFractions.hasDecimals(line.cell(1));
  }

  private void parse(char separator, long most, Consumer<Line> action) throws IOException {
    if (!quoted) {
      split(separator, most, action);
      return;
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
            .setTrailingData(true)
            .get();
    long line = 1;
    try (LineGuard guard = new LineGuard(Encoding.reader(bytes, charset));
        CSVParser parser = format.parse(guard)) {
      Iterator<CSVRecord> records = parser.iterator();
      for (long count = 0; count < most && records.hasNext(); count++) {
        action.accept(Line.of(line, records.next().stream()));
        line = parser.getCurrentLineNumber() + 1;
        guard.sinceLastRow = 0;
      }
    } catch (UncheckedIOException e) {
      if (!(e.getCause() instanceof CSVException)) {
        throw e.getCause();
      }
      throw new InputException(
          name
              + ", line "
              + line
              + ": a quotation mark is opened and never closed. Close or remove it",
          e);
    }
  }

  /** Stops the parser from buffering an endless row. */
  private final class LineGuard extends ProxyReader {
    private long sinceLastRow;

    LineGuard(BufferedReader in) {
      super(in);
    }

    @Override
    protected void afterRead(int count) {
      sinceLastRow += count;
      if (sinceLastRow > Limits.LINE_CHARACTERS) {
        throw Limits.exceeded(
            name, "a row has more than " + Text.count(Limits.LINE_CHARACTERS, "character"));
      }
    }
  }
}
