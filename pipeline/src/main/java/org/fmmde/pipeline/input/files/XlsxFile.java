package org.fmmde.pipeline.input.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.IOFunction;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.jspecify.annotations.Nullable;

/** Opens an .xlsx workbook. */
final class XlsxFile {
  private static final Pattern ISO_DATE_CELL =
      Pattern.compile("(<(?:\\w+:)?c\\s[^<>]{0,200}?\\bt=)[\"']d[\"']");

  private static final Pattern STALE = Pattern.compile("fullCalcOnLoad=.(1|true)");

  private XlsxFile() {}

  static <T> T read(Source source, IOFunction<Workbook, T> reader) throws IOException {
    try (ZipFile zip =
        ZipFile.builder()
            .setSeekableByteChannel(new SeekableInMemoryByteChannel(source.bytes()))
            .get()) {
      checkArchive(source, zip);
      // A program that writes formulas and cannot work them out asks the next one to.
      ZipArchiveEntry book = zip.getEntry("xl/workbook.xml");
      boolean stale = book != null && STALE.matcher(member(zip, book)).find();
      try {
        return open(source, source.bytes(), stale, reader);
      } catch (RuntimeException e) {
        // The library knows no cells that hold ISO dates. Few workbooks have any, so only those are
        // rewritten.
        if (!String.valueOf(e.getMessage()).startsWith("Unknown cell type")) {
          throw e;
        }
        return open(source, withDatesAsText(zip), stale, reader);
      }
    }
  }

  private static <T> T open(
      Source source, byte[] bytes, boolean stale, IOFunction<Workbook, T> reader)
      throws IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      Map<String, Census.Lines> sheets = new LinkedHashMap<>();
      for (Sheet sheet : book.getSheets().toList()) {
        sheets.put(sheet.getName(), action -> rows(sheet, stale && lacksValues(sheet), action));
      }
      return reader.apply(new Workbook(source, sheets, book.isDate1904()));
    }
  }

  /** This charset gives every byte back as it was. */
  private static String member(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    }
  }

  /** Unpacks every member to nowhere: the sizes that a zip declares may be false. */
  private static void checkArchive(Source source, ZipFile zip) throws IOException {
    if (zip.getEntry("xl/workbook.bin") != null) {
      throw ForeignFormat.XLSB.refusal(source.name());
    }
    if (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null) {
      throw ForeignFormat.ODS.refusal(source.name());
    }
    if (zip.getEntry("[Content_Types].xml") == null) {
      throw source.problem(
          "this is a zip archive, not an .xlsx workbook. Unpack it and give one of its files, or save it as .xlsx");
    }
    long total = 0;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream in =
          Source.bounded(zip.getInputStream(entry), source.name(), "it unpacks to")) {
        total += in.transferTo(OutputStream.nullOutputStream());
      }
      source.requireSmall(total);
    }
  }

  private static byte[] withDatesAsText(ZipFile zip) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        String text = ISO_DATE_CELL.matcher(member(zip, entry)).replaceAll("$1\"str\"");
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(text.getBytes(ISO_8859_1));
      }
    }
    return bytes.toByteArray();
  }

  /** Whether every formula has 0 or nothing for its value, as such programs leave it. */
  private static boolean lacksValues(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.flatMap(Row::stream)
          .filter(XlsxFile::isFormula)
          .allMatch(cell -> Objects.toString(cell.getRawValue(), "").matches("0?"));
    }
  }

  private static boolean isFormula(@Nullable Cell cell) {
    return cell != null && cell.getFormula() != null;
  }

  private static void rows(Sheet sheet, boolean uncalculated, Consumer<Line> action)
      throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      Function<Cell, String> text =
          cell -> uncalculated && isFormula(cell) ? Numbers.UNCALCULATED : text(cell);
      rows.forEach(row -> action.accept(Line.of(row.getRowNum(), row.stream().map(text))));
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    // A cell formatted as a date is converted here, where the workbook's epoch, 1900 or 1904, is
    // known.
    if (cell.getValue() instanceof BigDecimal number) {
      int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
      String pattern = Objects.requireNonNullElse(cell.getDataFormatString(), "");
      if (Workbook.isDateFormat(id, pattern)) {
        return cell.asDate().toLocalDate().toString();
      }
      if (Workbook.isPercentFormat(id, pattern)) {
        return Workbook.percent(number);
      }
    }
    return cell.getValue() instanceof Boolean flag
        ? flag.toString()
        : Objects.requireNonNullElse(cell.getRawValue(), "");
  }
}
