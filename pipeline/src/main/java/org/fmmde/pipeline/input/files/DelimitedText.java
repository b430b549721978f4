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
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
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

  private static final Pattern HTML =
      Pattern.compile("(?i)\\s*<(!|\\?xml|html|head|body|meta|script|table|div|title|h1)");

  private final Source source;
  private final Encoding.Bytes bytes;
  private final Charset charset;
  private final String guessed;

  /** Whether the text has each ASCII character. Only one that it has can separate its cells. */
  private final boolean[] present = new boolean[128];

  /** Whether spaces stand between a separator and a quotation mark anywhere. */
  private boolean padded;

  DelimitedText(Source source, Encoding.Bytes bytes, Optional<Charset> given) throws IOException {
    this.source = source;
    this.bytes = bytes;
    charset = given.isPresent() ? given.get() : Encoding.detect(bytes);
    guessed = given.isPresent() || charset.name().contains("UTF") ? "" : charset.name();
  }

  /** Notes, in one pass, which characters the text has and whether its quotes are padded. */
  private void survey() throws IOException {
    char[] buffer = new char[1 << 16];
    char lastMark = '\n';
    boolean spaced = false;
    try (BufferedReader in = Encoding.reader(bytes, charset)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          padded |= buffer[i] == '"' && spaced && ",;|\r\n".indexOf(lastMark) >= 0;
          if (buffer[i] < present.length) {
            present[buffer[i]] = true;
          }
          spaced = buffer[i] == ' ' || buffer[i] == '\t';
          lastMark = spaced ? lastMark : buffer[i];
        }
      }
    }
  }

  /**
   * The cells, stripped. One in single quotation marks that holds the separator is joined again.
   */
  private static String[] rejoin(List<String> parts, char separator) {
    String[] cells = new String[parts.size()];
    int count = 0;
    int opened = -1;
    for (int k = 0; k < parts.size(); k++) {
      String text = parts.get(k).strip();
      if (text.startsWith("'")) {
        opened = text.length() > 1 && text.endsWith("'") ? -1 : k;
      } else if (opened >= 0 && text.endsWith("'")) {
        text = String.join(String.valueOf(separator), parts.subList(opened, k + 1)).strip();
        count -= k - opened;
        opened = -1;
      }
      cells[count++] = text;
    }
    return Arrays.copyOf(cells, count);
  }

  Grid cells(boolean panel) throws IOException {
    survey();
    refuseWhatIsNoTable();
    char separator = separator();
    List<Line> lines =
        Census.collect(source.name(), action -> parse(separator, Long.MAX_VALUE, action), panel);
    return new Grid(source.name(), lines, separator, false, guessed);
  }

  private char separator() throws IOException {
    char best = ',';
    boolean rivalled = ";\t| ".chars().anyMatch(c -> present[c]);
    long most = 0;
    for (char separator : ",;\t| ".toCharArray()) {
      long score = rivalled && present[separator] ? score(separator) : 0;
      // Spaces also stand inside dates and titles, so they are a last resort.
      if (score > most
          && (separator != ' '
              || most == 0
              || (most < Limits.SERIES && score > 2L * Limits.SERIES && !splitsEvenly(best)))) {
        most = score;
        best = separator;
      }
    }
    return best;
  }

  /** Passes on the first rows as far as they can be parsed, and says whether all could. */
  private boolean sample(char separator, Consumer<Line> action) throws IOException {
    try {
      parse(separator, SAMPLE_LINES, action);
      return true;
    } catch (InputException unparsable) {
      return false;
    }
  }

  /** A decimal comma splits the rows of values too, but not as it does the names. */
  private boolean splitsEvenly(char separator) throws IOException {
    List<Line> lines = new ArrayList<>();
    boolean parsed = sample(separator, lines::add);
    lines.removeIf(line -> line.width() == 0);
    List<Integer> widths = lines.stream().map(line -> line.cells().size()).distinct().toList();
    return parsed && widths.size() == 1 && widths.get(0) > 1;
  }

  private void refuseWhatIsNoTable() throws IOException {
    char[] buffer = new char[4096];
    String head;
    try (BufferedReader in = Encoding.reader(bytes, charset)) {
      head = new String(buffer, 0, Math.max(0, in.read(buffer)));
    }
    if (head.isBlank() && head.length() < buffer.length) {
      throw source.problem("the file is empty. Download or save it again");
    }
    if (HTML.matcher(head).lookingAt()) {
      throw problem(
          1,
          "this is an HTML page, not a table. A failed download often saves one: download the CSV file itself");
    }
    if (head.indexOf(0) >= 0 || head.startsWith("%PDF")) {
      throw source.problem(
          "this is not text. Give a CSV, .gz, .xlsx, .xls or Parquet file, or name its encoding with data.encoding");
    }
  }

  /** Rows with a date in a cell of its own count most; cells break ties. */
  private long score(char separator) throws IOException {
    long[] score = new long[1];
    sample(
        separator,
        line -> {
          if (line.cells().size() > 1) {
            boolean dated = Layout.hasDate(line.unquoted(), separator != ' ');
            score[0] += (dated ? Limits.SERIES : 0) + Math.min(line.cells().size(), 100);
          }
        });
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
          throw problem(
              record.getStartingLineNumber(),
              "a quotation mark is opened and never closed. Close or remove it");
        }
        action.accept(Line.of(record.getStartingLineNumber(), rejoin(cells, separator)));
        guard.sinceLastRow = 0;
        line = record.getStartingLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      String cause =
          "text follows a closing quotation mark. Put all of the cell in the marks, or none of it";
      throw e.getCause() instanceof InputException tooLong ? tooLong : problem(line, cause);
    }
  }

  private InputException problem(long line, String cause) {
    return new InputException(source.name() + ", line " + line + ": " + cause);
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
            source.name(),
            "a row has more than " + Text.count(Limits.LINE_CHARACTERS, "character"));
      }
    }
  }
}
