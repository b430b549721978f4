package org.fmmde.pipeline.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Placed;
import org.jspecify.annotations.Nullable;

/**
 * The cells of an .xlsx workbook's one sheet with data. Formulas give the values that were saved
 * with them.
 */
final class Workbook {
  private final Source source;
  private final boolean panel;

  Workbook(Source source, boolean panel) {
    this.panel = panel;
    this.source = source;
  }

  /** The workbook's own spelling of the name of a sheet. */
  private static String spelling(Placed<String> wanted, List<String> names) {
    String name = wanted.value();
    return names.stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                wanted.problem(
                    "unknown value " + Text.quote(name) + "; " + Text.suggest(name, names)));
  }

  /** Reads something from an open workbook. */
  private interface Reader<T> {
    T read(ReadableWorkbook book) throws IOException;
  }

  private <T> T open(Reader<T> reader) throws IOException {
    checkArchive();
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(source.bytes()), new ReadingOptions(true, true))) {
      return reader.read(book);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library reports a malformed workbook by many kinds of exception.
      throw new IOException(String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
    }
  }

  /** Those of some sheets that the workbook has, by name. */
  Map<String, Grid> sheets(Collection<String> names) throws IOException {
    return open(
        book -> {
          Map<String, Grid> found = new LinkedHashMap<>();
          for (Sheet sheet :
              book.getSheets().filter(one -> names.contains(one.getName())).toList()) {
            found.put(sheet.getName(), grid(sheet));
          }
          return found;
        });
  }

  Grid cells(Optional<Placed<String>> wanted) throws IOException {
    return open(book -> cells(book, wanted));
  }

  private Grid cells(ReadableWorkbook book, Optional<Placed<String>> wanted) throws IOException {
    List<Sheet> sheets = book.getSheets().toList();
    if (wanted.isPresent()) {
      String name = spelling(wanted.get(), sheets.stream().map(Sheet::getName).toList());
      return grid(book.findSheet(name).orElseThrow());
    }
    Map<String, Grid> withData = new LinkedHashMap<>();
    for (Sheet sheet : sheets) {
      Grid grid = grid(sheet);
      if (grid.width() > 1 && Layout.dateColumn(grid).isPresent()) {
        withData.put(sheet.getName(), grid);
      }
    }
    if (withData.size() != 1) {
      throw new InputException(
          source.name()
              + (withData.isEmpty()
                  ? ": no sheet has a column of dates. Add one"
                  : ": several sheets hold data: "
                      + Text.some(withData.keySet())
                      + ". Choose one with --set data.sheet=NAME"));
    }
    return withData.values().iterator().next();
  }

  /** Unpacks every member to nowhere: the sizes that a zip declares may be false. */
  private void checkArchive() throws IOException {
    try (ZipFile zip =
        ZipFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(source.bytes()))
            .get()) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw new InputException(
            source.name()
                + ": this is a zip archive, not an .xlsx workbook. Unpack it and give one of its files, or save it as .xlsx");
      }
      long total = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in =
            Source.bounded(zip.getInputStream(entry), source.name(), "it unpacks to")) {
          total += in.transferTo(OutputStream.nullOutputStream());
        }
        if (total > Limits.BYTES) {
          throw Source.tooLarge(source.name(), "it unpacks to");
        }
      }
    }
  }

  private Grid grid(Sheet sheet) throws IOException {
    return Grid.collect(
        source.name() + ", sheet " + Text.quote(sheet.getName()),
        action -> {
          try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(
                row -> action.accept(Line.of(row.getRowNum(), row.stream().map(Workbook::text))));
          }
        },
        Grid.WORKBOOK,
        panel);
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    // A cell formatted as a date is converted here, where the workbook's epoch, 1900 or 1904, is
    // known.
    if (cell.getValue() instanceof BigDecimal && isDateFormat(cell)) {
      return cell.asDate().toLocalDate().toString();
    }
    return cell.getValue() instanceof Boolean flag
        ? flag.toString()
        : Objects.requireNonNullElse(cell.getRawValue(), "");
  }

  private static boolean isDateFormat(Cell cell) {
    Integer builtIn = cell.getDataFormatId();
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return (builtIn != null && ((builtIn >= 14 && builtIn <= 17) || builtIn == 22))
        || format.toLowerCase(Locale.ROOT).contains("yy");
  }
}
