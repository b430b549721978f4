package org.fmmde.pipeline.input.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOFunction;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.jspecify.annotations.Nullable;

/** Opens an .xls workbook, the format of Excel 97 to 2003. */
final class XlsFile {
  /** The library holds the whole workbook, and a cell of 6 bytes becomes several objects. */
  private static final int HEAP_PER_BYTE = 25;

  private XlsFile() {}

  static <T> T read(Source source, IOFunction<Workbook, T> reader) throws IOException {
    Limits.requireMemory(
        "reading " + source.name(), (long) HEAP_PER_BYTE * source.bytes().length, "save it as CSV");
    try (HSSFWorkbook book = new HSSFWorkbook(new ByteArrayInputStream(source.bytes()))) {
      boolean from1904 = book.getInternalWorkbook().isUsing1904DateWindowing();
      Map<String, Census.Lines> sheets = new LinkedHashMap<>();
      for (Sheet sheet : book) {
        sheets.put(sheet.getSheetName(), action -> rows(sheet, action));
      }
      return reader.apply(new Workbook(source, sheets, from1904));
    } catch (EncryptedDocumentException e) {
      throw source.problem("this workbook is encrypted. Save it without a password", e);
    } catch (OldFileFormatException e) {
      throw source.problem("this workbook is from Excel 95 or earlier. Save it as .xlsx or CSV", e);
    }
  }

  private static void rows(Sheet sheet, Consumer<Line> action) {
    for (Row row : sheet) {
      action.accept(
          Line.of(
              row.getRowNum() + 1L,
              IntStream.range(0, row.getLastCellNum()).mapToObj(c -> text(row.getCell(c)))));
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    CellType type =
        cell.getCellType() == CellType.FORMULA
            ? cell.getCachedFormulaResultType()
            : cell.getCellType();
    return switch (type) {
      case NUMERIC -> number(cell);
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> "";
    };
  }

  private static String number(Cell cell) {
    double value = cell.getNumericCellValue();
    CellStyle style = cell.getCellStyle();
    String pattern = Objects.requireNonNullElse(style.getDataFormatString(), "");
    if (Double.isFinite(value) && Workbook.isPercentFormat(style.getDataFormat(), pattern)) {
      return Workbook.percent(BigDecimal.valueOf(value));
    }
    return Workbook.isDateFormat(style.getDataFormat(), pattern) && DateUtil.isValidExcelDate(value)
        ? cell.getLocalDateTimeCellValue().toLocalDate().toString()
        : Numbers.text(value);
  }
}
