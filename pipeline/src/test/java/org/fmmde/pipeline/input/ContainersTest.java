package org.fmmde.pipeline.input;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks, Parquet, and the formats that are only named. */
class ContainersTest {
  private static final String SPAN = "2001-01..2001-03";
  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  @TempDir Path folder;

  private static LocalDate month(int row) {
    return LocalDate.of(2001, 1, 1).plusMonths(row);
  }

  private static long serial(int row, boolean from1904) {
    return month(row).toEpochDay() + 25_569 - (from1904 ? 1462 : 0);
  }

  private static void refused(byte[] bytes, String... phrases) {
    assertThatThrownBy(() -> Reading.of(bytes))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test")
        .hasMessageContainingAll(phrases);
  }

  private static byte[] zip(Map<String, String> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> member : members.entrySet()) {
        out.putNextEntry(new ZipEntry(member.getKey()));
        out.write(member.getValue().getBytes(ISO_8859_1));
      }
    }
    return bytes.toByteArray();
  }

  /** A workbook on the 1904 system, whose style 1 has a built-in format. */
  private static byte[] xlsx(int format, IntFunction<String> dateCell) throws IOException {
    String type =
        "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    String rows =
        IntStream.range(0, 3)
            .mapToObj(row -> "<row>" + dateCell.apply(row) + "<c><v>" + row + "</v></c></row>")
            .collect(Collectors.joining());
    return zip(
        Map.of(
            "[Content_Types].xml",
                "<Types>"
                    + type.formatted("workbook", "sheet.main")
                    + type.formatted("styles", "styles")
                    + "</Types>",
            "xl/workbook.xml",
                "<workbook xmlns:r='"
                    + OFFICE
                    + "'><workbookPr date1904='1'/><sheets><sheet name='s' sheetId='1' r:id='a'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='sheet.xml'/></Relationships>",
            "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='"
                    + format
                    + "'/></cellXfs></styleSheet>",
            "xl/sheet.xml",
                "<worksheet><sheetData><row><c t='str'><v>date</v></c><c t='str'><v>a</v></c></row>"
                    + rows
                    + "</sheetData></worksheet>"));
  }

  private static byte[] xls(int rows, int columns, boolean from1904, int format)
      throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      ((DateWindow1904Record)
              book.getInternalWorkbook().findFirstRecordBySid(DateWindow1904Record.sid))
          .setWindowing((short) (from1904 ? 1 : 0));
      book.createSheet("notes").createRow(0).createCell(0).setCellValue("Invented numbers");
      Sheet sheet = book.createSheet("data");
      CellStyle style = book.createCellStyle();
      style.setDataFormat((short) format);
      Row header = sheet.createRow(0);
      IntStream.rangeClosed(0, columns)
          .forEach(c -> header.createCell(c).setCellValue(c == 0 ? "Date" : "s" + c));
      for (int r = 0; r < rows; r++) {
        Row row = sheet.createRow(r + 1);
        row.createCell(0).setCellValue((double) serial(r, from1904));
        row.getCell(0).setCellStyle(style);
        for (int c = 1; c <= columns; c++) {
          row.createCell(c).setCellValue(r + 0.5);
        }
      }
      sheet.getRow(1).getCell(1).setCellFormula("1/2");
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      book.write(bytes);
      return bytes.toByteArray();
    }
  }

  private byte[] parquet(
      String fields,
      CompressionCodecName codec,
      String pandas,
      int rows,
      ObjIntConsumer<Group> fill)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    Path file = Files.createTempDirectory(folder, "").resolve("panel.parquet");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withExtraMetaData(Map.of("pandas", pandas))
            .withCodecFactory(new Packer(codec))
            .withCompressionCodec(codec)
            .build()) {
      for (int row = 0; row < rows; row++) {
        Group group = new SimpleGroup(schema);
        fill.accept(group, row);
        out.write(group);
      }
    }
    return Files.readAllBytes(file);
  }

  private byte[] parquet(String fields, int rows, ObjIntConsumer<Group> fill) throws IOException {
    return parquet(fields, CompressionCodecName.SNAPPY, "{}", rows, fill);
  }

  private byte[] parquetPanel(CompressionCodecName codec) throws IOException {
    return parquet(
        "required int32 date (DATE); optional double a; required float b; required int64 __index_level_0__;",
        codec,
        "{}",
        3,
        (group, row) -> {
          group
              .append("date", (int) month(row).toEpochDay())
              .append("b", 0.1f)
              .append("__index_level_0__", 7L * row);
          if (row > 0) {
            group.append("a", row / 3.0);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 14, 17, 27, 31, 55, 57})
  void datesOnThe1904SystemAreNotShifted(int format) throws IOException {
    Reading.of(xlsx(format, row -> "<c s='1'><v>" + serial(row, true) + "</v></c>")).spans(SPAN);
    Reading.of(xls(3, 1, true, format)).spans(SPAN);
  }

  @Test
  void isoDateCells() throws IOException {
    Reading.of(xlsx(14, row -> "<c s='1' t='d'><v>" + month(row) + "T00:00:00.000Z</v></c>"))
        .spans(SPAN)
        .holds("a", 0, 1, 2);
  }

  @Test
  void anXlsWorkbookGivesItsSheetOfData() throws IOException {
    Reading.of(xls(3, 2, false, 14)).spans(SPAN).names("s1", "s2").holds("s1", 0.5, 1.5, 2.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"SNAPPY", "ZSTD", "GZIP"})
  void parquetInEachCompression(CompressionCodecName codec) throws IOException {
    Reading.of(parquetPanel(codec))
        .spans(SPAN)
        .names("a", "b")
        .holds("a", NaN, 1 / 3.0, 2 / 3.0)
        .holds("b", 0.1, 0.1, 0.1);
  }

  private byte[] timestamps(boolean inUtc, int hours) throws IOException {
    return parquet(
        "required double a; required int64 __index_level_0__ (TIMESTAMP(NANOS," + inUtc + "));",
        3,
        (group, row) ->
            group
                .append("a", 1.0)
                .append(
                    "__index_level_0__",
                    (24 * month(row).toEpochDay() + hours) * 3_600_000_000_000L));
  }

  @ParameterizedTest
  @CsvSource({"false,0", "true,0", "true,5"})
  void aParquetTimestampKeepsItsMonth(boolean inUtc, int hours) throws IOException {
    Reading.of(timestamps(inUtc, hours)).spans(SPAN).names("a");
  }

  @ParameterizedTest
  @CsvSource({"-1,Europe/Berlin,2001-01..2001-03", "-12,UTC,2000-12..2001-02"})
  void aParquetTimestampAtAMonthsEdgeNeedsItsZone(int hours, String zone, String span)
      throws IOException {
    refused(timestamps(true, hours), "data.time_zone=" + zone);
    Reading.of(timestamps(true, hours), "data.time_zone=" + zone).spans(span);
  }

  @Test
  void parquetDatesAsTextAndAsPeriods() throws IOException {
    Reading.of(
            parquet(
                "required binary date (STRING); required int32 a (DECIMAL(5,2));",
                3,
                (group, row) -> group.append("date", "" + month(row)).append("a", 150)))
        .spans(SPAN)
        .holds("a", 1.5, 1.5, 1.5);
    Reading.of(
            parquet(
                "required double a; required int64 date;",
                CompressionCodecName.SNAPPY,
                "{\"columns\": [{\"field_name\": \"date\", \"numpy_type\": \"period[Q-DEC]\"}]}",
                3,
                (group, row) -> group.append("a", 1.0).append("date", row - 1L)))
        .spans("1969Q4..1970Q2");
  }

  @Test
  void theLimitsHold() throws IOException {
    refused(xls(5200, 13, false, 14), "5,000 rows", "limit");
    refused(parquet("optional int32 a;", 2_000_001, (group, row) -> {}), "2,000,000 rows", "limit");
    String text = "x".repeat(100_000);
    refused(
        parquet("required binary a (STRING);", 1100, (group, row) -> group.append("a", text)),
        "100 MB",
        "limit");
  }

  @Test
  void aDamagedFileGivesAPanelOrAnErrorThatNamesIt() throws IOException {
    Random random = new Random(1);
    for (byte[] whole : List.of(xls(3, 2, false, 14), parquetPanel(CompressionCodecName.ZSTD))) {
      refused(Arrays.copyOf(whole, whole.length / 2), "damaged or cut short");
      for (int trial = 0; trial < 150; trial++) {
        byte[] bytes = whole.clone();
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        try {
          assertThat(Reading.of(bytes).panel().width()).isPositive();
        } catch (InputException e) {
          assertThat(e).hasMessageStartingWith("test");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3c73746174615f6474613e,export delimited",
    "72020100,Stata",
    "000000000000000000000000c2ea8160,read_sas",
    "24464c3240282329,read_sav",
    "580a00000003,readRDS",
    "524458330a580a,load(",
    "4d41544c414220352e30204d41542d66696c65,writetable",
    "4152524f57310000,read_feather"
  })
  void otherFormatsAreNamedWithTheLineThatExportsThem(String magic, String advice)
      throws IOException {
    refused(HexFormat.of().parseHex(magic), advice);
    refused(Packer.gzip(HexFormat.of().parseHex(magic)), advice);
  }

  @Test
  void otherSpreadsheetsAreNamed() throws IOException {
    refused(zip(Map.of("mimetype", "", "content.xml", "")), ".ods", "--convert-to xlsx");
    refused(zip(Map.of("[Content_Types].xml", "", "xl/workbook.bin", "")), ".xlsb");
  }

  @Test
  void theSharedStataFile() {
    Run.of("inspect", Run.shared("cases/panel.dta")).refused("Stata", "export delimited");
  }
}
