package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Layouts that could be misdated or mislabelled, and the keys that settle them. */
class OddDatesTest {
  private static Reading read(String text, String... keys) {
    return Reading.of(text.replace('|', '\n').getBytes(UTF_8), keys);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FY,Month,a|2021,Nov,1|2021,Dec,2|2021,Jan,3|2021,Feb,4",
        "FY,Month,a|2021,Feb,4|2021,Jan,3|2021,Dec,2|2021,Nov,1",
        "a|Year,Nov,Dec,Jan,Feb|2021,1,2,3,4",
        ",2021,,,|Series,Nov,Dec,Jan,Feb|a,1,2,3,4",
        "date,a|2021 Nov,1|Dec,2|Jan,3|Feb,4"
      })
  void fiscalYearsAreRefusedUntilTheirKeySaysHowTheyAreNumbered(String text) {
    assertThatThrownBy(() -> read(text)).hasMessageContaining("data.fiscal_years");
    read(text, "data.fiscal_years=starting").spans("2021-11..2022-02").holds("a", 1, 2, 3, 4);
    read(text, "data.fiscal_years=ending").spans("2020-11..2021-02");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "date,a|2021 Nov,1|Dec,2|2022 Jan,3|Feb,4|Mar,5; 2021-11..2022-03;",
        "date,a|2021/ 7- 9.,1|10-12.,2|2022/ 1- 3.,3|4- 6.,4|7- 9.,5; 2021Q3..2022Q3;",
        "date,a|2021.3/4,1|2021.4/4,2|2022.1/4,3|2022.2/4,4|2022.3/4,5; 2021Q3..2022Q3;",
        "date,a|平成31年2月,1|平成31年3月,2|平成31年4月,3|令和元年5月,4|令和1年6月,5; 2019-02..2019-06;",
        "date,a|Nov 2021,1|Dec 2021,2|Jan 2022,3|Feb 2022 (r),4|Mar 2022*,5; 2021-11..2022-03;",
        "a|Year,Q1,Q2,Q3,Q4(p)|2021,1,2,3,4|2022,5,,,; 2021Q1..2022Q1;",
        "a|Year,Q2,Q3,Q4,Q1|2008-09,,,,1|2009-10,2,3,4,5|2010-11,,,,|2011-12,,,,; 2009Q1..2010Q1; data.fiscal_years=starting",
        "a|Year,Total,Q1,Q2,Q3,Q4|2021,10,1,2,3,4|2022 (p),5,5,,,; 2021Q1..2022Q1;",
        ",,,2022,,|Series,Nov,Dec,Jan,Feb,Mar|a,1,2,3,4,5; 2021-11..2022-03;",
        "Base,Year,Month,a|2012,2022,Jan,1|2012,2022,Feb,2|2012,2022,Mar,3|2012,2022,Apr,4|2012,2022,May,5; 2022-01..2022-05;",
        "t,a|2021X3,1|2021X4,2|2022X1,3|2022X2,4|2022X3,5; 2021Q3..2022Q3; data.date_pattern=yyyy'X'Q",
        "t,a|2020JJ00,9|2021MM11,1|2021MM12,2|2021JJ00,9|2022MM01,3|2022MM02,4|2022MM03,5; 2021-11..2022-03; data.date_pattern=yyyy'MM'MM",
        "y,p,a|2020,M13,9|2021,M11,1|2021,M12,2|2021,M13,9|2022,M01,3|2022,M02,4|2022,M03,5; 2021-11..2022-03; data.date_columns=y,p"
      })
  void eachValueGetsItsDate(String text, String span, String key) {
    (key == null ? read(text) : read(text, key)).spans(span).holds("a", 1, 2, 3, 4, 5);
  }

  @Test
  void tablesOneUnderAnotherAreNeverSpliced() {
    double none = Double.NaN;
    read("Series Id:,a|Year,Q1,Q2,Q3,Q4|2021,1,2,3,4|Series Id:,b|Year,Q1,Q2,Q3,Q4|2022,5,6,,")
        .holds("a", 1, 2, 3, 4, none, none)
        .holds("b", none, none, none, none, 5, 6);
    assertThatThrownBy(() -> read("date,a,b|2021-01,1,2|2021-02,1,2|date,b,a|2021-03,2,1"))
        .hasMessageContaining("a second header");
  }

  @Test
  void namesThatRepeatAreToldApart() {
    read(",Out,,In,|date,a,b,a,b|2021-01,1,2,3,4|2021-02,1,2,3,4")
        .names("Out.a", "Out.b", "In.a", "In.b");
    read("Line,,2021Q1,2021Q2,2021Q3|1,Goods,1,2,3|2,Goods,4,5,6").holds("2.Goods", 4, 5, 6);
    read("date,Region 1,Region 2|2021-01,1,2|2021-02,1,2|1 As first published")
        .names("Region 1", "Region 2");
  }

  @Test
  void aScaleThatChangesWithinASeriesIsRefused() {
    assertThatThrownBy(
            () -> read("REF_AREA,TIME_PERIOD,OBS_VALUE,UNIT_MULT|A,2021-01,1000,3|A,2021-02,1,6"))
        .hasMessageContaining("another UNIT_MULT");
  }

  @Test
  void datesAloneShowThatTextIsJapanese() {
    Reading.of("date,a\n2021年11月,1\n2021年12月,2\n2022年1月,3\n".getBytes(Charset.forName("Shift_JIS")))
        .spans("2021-11..2022-01");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWorkbooksPercentagesReadAsItsTextWould(boolean xlsx) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (xlsx) {
      try (Workbook book = new Workbook(bytes, "test", "1.0")) {
        Worksheet sheet = book.newWorksheet("data");
        sheet.value(0, 0, "date");
        sheet.value(0, 1, "a");
        for (int row = 1; row <= 2; row++) {
          sheet.value(row, 0, "2021-0" + row);
          sheet.value(row, 1, 0.07 * row);
          sheet.style(row, 1).format("0.0%").set();
        }
      }
    } else {
      try (HSSFWorkbook book = new HSSFWorkbook()) {
        HSSFSheet sheet = book.createSheet("data");
        HSSFCellStyle percent = book.createCellStyle();
        percent.setDataFormat(book.createDataFormat().getFormat("0.0%"));
        sheet.createRow(0).createCell(0).setCellValue("date");
        sheet.getRow(0).createCell(1).setCellValue("a");
        for (int row = 1; row <= 2; row++) {
          sheet.createRow(row).createCell(0).setCellValue("2021-0" + row);
          sheet.getRow(row).createCell(1).setCellValue(0.07 * row);
          sheet.getRow(row).getCell(1).setCellStyle(percent);
        }
        book.write(bytes);
      }
    }
    Reading.of(bytes.toByteArray()).holds("a", 7, 14).says("5% is read as 5");
  }
}
