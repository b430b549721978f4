package org.fmmde.pipeline.input.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.io.input.SequenceReader;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Encoding;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.layout.Layout;

/** The cells of a text file. The separator is the one that sets the most dates apart. */
final class DelimitedText {
  private static final int SAMPLE_LINES = 60;

  /** A line that is added to the text. A quotation mark that is never closed swallows it. */
  private static final String END = "\uFFFF";

  private final String name;
  private final Encoding.Bytes bytes;
  private final Charset charset;
  private final boolean padded;
  private final String guessed;

  DelimitedText(String name, Encoding.Bytes bytes, Optional<Charset> given) throws IOException {
    this.name = name;
    this.bytes = bytes;
    charset = given.isPresent() ? given.get() : Encoding.detect(bytes);
    guessed = given.isPresent() || charset.name().contains("UTF") ? "" : charset.name();
    padded = hasPaddedQuotes();
  }

  /** Whether spaces stand between a separator and a quotation mark anywhere. */
  private boolean hasPaddedQuotes() throws IOException {
    char[] buffer = new char[1 << 16];
    char lastMark = '\n';
    boolean spaced = false;
    try (BufferedReader in = Encoding.reader(bytes, charset)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] == '"' && spaced && ",;|\r\n".indexOf(lastMark) >= 0) {
            return true;
          }
          spaced = buffer[i] == ' ' || buffer[i] == '\t';
          lastMark = spaced ? lastMark : buffer[i];
        }
      }
    }
    return false;
  }

  /** Joins again the parts of a cell in single quotation marks that holds the separator. */
  private static Stream<String> rejoin(List<String> parts, char separator) {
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
      if (score > most
          && (separator != ' '
              || most == 0
              || (most < Limits.SERIES && score > 2L * Limits.SERIES && !splitsEvenly(best)))) {
        most = score;
        best = separator;
      }
    }
    char separator = best;
    List<Line> lines =
        Census.collect(name, action -> parse(separator, Long.MAX_VALUE, action), panel);
    return new Grid(name, lines, separator, false, guessed);
  }

  /** A decimal comma splits the rows of values too, but not as it does the names. */
  private boolean splitsEvenly(char separator) throws IOException {
    List<Line> lines = new ArrayList<>();
    try {
      parse(separator, SAMPLE_LINES, lines::add);
    } catch (InputException unparsable) {
      return false;
    }
    List<Integer> widths =
        lines.stream()
            .filter(line -> line.filled() > 0)
            .map(line -> line.cells().size())
            .distinct()
            .toList();
    return widths.size() == 1 && widths.get(0) > 1;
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
          name
              + ": this is not text. Give a CSV, .gz, .xlsx, .xls or Parquet file, or name its encoding with data.encoding");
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
                      : (Layout.hasDate(line.unquoted(), separator != ' ') ? Limits.SERIES : 0)
                          + Math.min(line.cells().size(), 100));
    } catch (InputException unparsable) {
      return score[0];
    }
    return score[0];
  }

  private void parse(char separator, long most, Consumer<Line> action) throws IOException {
    long line = 1;
    // The parser allows spaces around a quoted cell, or text after one, but not both.
    boolean trimmed = padded && separator != ' ' && separator != '\t';
    try (LineGuard guard = new LineGuard(Encoding.reader(bytes, charset));
        CsvReader<CsvRecord> parser =
            CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!trimmed)
                .trimWhitespacesAroundQuotes(trimmed)
                .build(
                    CsvRecordHandler.of(limits -> limits.maxFields(Limits.LINE_CHARACTERS)),
                    new SequenceReader(guard, new StringReader("\n" + END)))) {
      Iterator<CsvRecord> records = parser.iterator();
      for (long count = 0; count < most; count++) {
        CsvRecord record = records.next();
        List<String> cells = record.getFields();
        if (cells.get(cells.size() - 1).endsWith(END) && !records.hasNext()) {
          if (cells.equals(List.of(END))) {
            return;
          }
          throw new InputException(
              name
                  + ", line "
                  + record.getStartingLineNumber()
                  + ": a quotation mark is opened and never closed. Close or remove it");
        }
        action.accept(
            Line.of(record.getStartingLineNumber(), rejoin(cells, separator).map(String::strip)));
        guard.sinceLastRow = 0;
        line = record.getStartingLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw e.getCause() instanceof InputException tooLong
          ? tooLong
          : new InputException(
              name
                  + ", line "
                  + line
                  + ": text follows a closing quotation mark. Put all of the cell in the marks, or none of it",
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
