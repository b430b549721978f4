package org.fmmde.pipeline.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Text;
import org.fmmde.transforms.Chunk;

/**
 * An output file's name and columns, and its CSV form: UTF-8, an empty cell for none, and numbers
 * in the shortest digits that read back exactly.
 */
public record CellTable(String file, List<String> columns) implements Serializable {
  /**
   * A spreadsheet runs a cell that starts with one of these. A leading apostrophe keeps it text.
   */
  private static final String FORMULA_STARTS = "=+-@\t\r'";

  public static CellTable of(String file, String columns) {
    return new CellTable(file, List.of(columns.split(",", -1)));
  }

  public Rows rows() {
    return new Rows(this);
  }

  /** The header, as the first chunk of the file. */
  public Chunk header() {
    return rows().add(columns.toArray()).chunk(Integer.MIN_VALUE);
  }

  /** Rows of a table, as they are added. */
  public static final class Rows {
    private final CellTable table;
    private final StringBuilder text = new StringBuilder();

    private Rows(CellTable table) {
      this.table = table;
    }

    /** Adds a row. A number that is not finite leaves its cell empty. */
    public Rows add(Object... cells) {
      if (cells.length != table.columns().size()) {
        throw new IllegalArgumentException(cells.length + " cells for " + table);
      }
      for (Object cell : cells) {
        if (cell instanceof Double number) {
          text.append(Double.isFinite(number) ? NumberOutput.toString(number, true) : "");
        } else if (cell instanceof String words) {
          text.append(escape(words));
        } else {
          text.append(cell);
        }
        text.append(',');
      }
      text.setCharAt(text.length() - 1, '\n');
      return this;
    }

    public Chunk chunk(int order) {
      return new Chunk(table.file(), order, text.toString().getBytes(UTF_8));
    }

    /** The whole file: the header, then these rows. */
    public byte[] withHeader() {
      return (new String(table.header().bytes(), UTF_8) + text).getBytes(UTF_8);
    }

    public void writeTo(Path folder) throws IOException {
      Files.write(folder.resolve(table.file()), withHeader());
    }
  }

  /** A cell for a number where 0 stands for none, such as a k0 or a group. */
  public static Object orEmpty(int value) {
    return value == 0 ? "" : value;
  }

  private static String escape(String words) {
    String safe =
        !words.isEmpty() && FORMULA_STARTS.indexOf(words.charAt(0)) >= 0 ? "'" + words : words;
    return StringUtils.containsAny(safe, ',', '"', '\n', '\r')
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }

  /** One row of a file that is read back. */
  public record Row(CSVRecord cells) {
    public String text(String column) {
      String text = cells.get(column);
      return text.startsWith("'") ? text.substring(1) : text;
    }

    /** NaN where the cell is empty. */
    public double number(String column) {
      return cells.get(column).isEmpty() ? Double.NaN : Double.parseDouble(cells.get(column));
    }

    /** 0 where the cell is empty. */
    public int integer(String column) {
      return cells.get(column).isEmpty() ? 0 : Integer.parseInt(cells.get(column));
    }

    public Period period(String column) {
      return Period.parse(text(column));
    }
  }

  /** Reads this table's file in a folder. */
  public <T> List<T> read(Path folder, Function<Row, T> reader) {
    List<T> rows = new ArrayList<>();
    scan(folder, row -> rows.add(reader.apply(row)));
    return rows;
  }

  /** Passes over this table's file in a folder, without holding it. */
  public void scan(Path folder, Consumer<Row> reader) {
    Path path = folder.resolve(file);
    long line = 1;
    try (BufferedReader in = Files.newBufferedReader(path);
        CSVParser parser =
            CSVFormat.DEFAULT.builder().setHeader().setSkipHeaderRecord(true).get().parse(in)) {
      for (CSVRecord record : parser) {
        line++;
        reader.accept(new Row(record));
      }
    } catch (IOException e) {
      throw new InputException(
          path
              + ": cannot be read: "
              + Text.reason(e)
              + ". Restore the file, or repeat the run that wrote it",
          e);
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new InputException(
          path
              + ", line "
              + line
              + ": this is not as fmmde wrote it ("
              + e.getMessage()
              + "). Restore the file, or repeat the run that wrote it",
          e);
    }
  }
}
