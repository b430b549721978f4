package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fmmde.pipeline.input.GeneralFormsTest.month;
import static org.fmmde.pipeline.input.GeneralFormsTest.rows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each refusal's advice is followed, on invented tables whose lines are parted by bars. */
class AdviceTest {
  private static byte[] bytes(String text) {
    return text.replace('|', '\n').getBytes(UTF_8);
  }

  private static void refused(byte[] file, String... phrases) {
    assertThatThrownBy(() -> Reading.of(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(phrases);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          date,a|2000-12-31 23:00:00+00:00,1|2001-01-31 23:00:00+00:00,2|2001-02-28 23:00:00+00:00,3; data.time_zone=Europe/Berlin; 2001-01..2001-03
          date,a|2001-01-31T12:00:00Z,1|2001-02-28T12:00:00Z,2|2001-03-31T12:00:00Z,3; data.time_zone=UTC; 2001-01..2001-03
          date,a|2001-02-01T04:59:59Z,1|2001-03-01T04:59:59Z,2|2001-04-01T04:59:59Z,3; data.time_zone=America/New_York; 2001-01..2001-03
          Fiscal Year,Quarter,a|2001,Q3,1|2001,Q4,2|2002,Q1,3; data.fiscal_years=ending-march; 2000Q4..2001Q2
          FY,Quarter,a|2001,3,1|2001,4,2|2002,1,3; data.fiscal_years=starting-april; 2001Q4..2002Q2
          when,a|Q3 FY01,1|Q4 FY01,2|Q1 FY02,3; data.fiscal_years=ending-september; 2001Q2..2001Q4
          fiscal quarter,a|2001Q3,1|2001Q4,2|2002Q1,3; data.fiscal_years=ending-december; 2001Q3..2002Q1
          item,FY2001 Q3,FY2001 Q4,FY2002 Q1|a,1,2,3; data.fiscal_years=ending-june; 2001Q1..2001Q3
          a|Year,Q1,Q2,Q3,Q4|2001-02,,,1,2|2002-03,3,,,; data.fiscal_years=starting-april; 2001Q4..2002Q2
          date,a|01/02/2001,1|02/03/2001,2|03/04/2001,3; data.dates=month-first; 2001-01..2001-03
          y,p,a|2001,11,1|2001,12,2|2002,1,3; data.date_columns=y,p; 2001-11..2002-01
          when,a|ZZ01.2001,1|ZZ02.2001,2|ZZ03.2001,3; data.date_pattern='ZZ'MM.yyyy; 2001-01..2001-03
          item,ZZ01.2001,ZZ02.2001,ZZ03.2001|a,1,2,3; data.date_pattern='ZZ'MM.yyyy; 2001-01..2001-03
          date,a,b|2001-01,1,4|2001-02,2,5k|2001-03,3,6; data.columns=a; 2001-01..2001-03
          item,2001-01,2001-02,2001-03|a,1,2,3|b,4,5k,6; data.columns=a; 2001-01..2001-03
          b|Year,Q1,Q2,Q3,Q4|2001,4,5k,6,7|a|Year,Q1,Q2,Q3,Q4|2001,1,2,3,; data.columns=a; 2001Q1..2001Q3
          date,a,a|2001-01,1,4|2001-02,2,5|2001-03,3,6; data.columns=2; 2001-01..2001-03
          date,a,,b|2001-01,1,4,7|2001-02,2,,8|2001-03,3,,9; data.columns=a,b; 2001-01..2001-03
          date,a,b|2001-01,1,4|2001-02,2,s/d|2001-03,3,6; data.missing=s/d; 2001-01..2001-03
          date,a,b|2001-01,1,4.5|2001-02,2,(1)|2001-03,3,6.5; data.missing=(1); 2001-01..2001-03
          date,b|2000-01,7|2000-02,8|date,a|2001-01,1|2001-02,2|2001-03,3; data.header_row=4; 2001-01..2001-03
          geo,TIME_PERIOD,OBS_VALUE,UNIT_MULT,series|A,2001-01,1,0,a|A,2001-02,2,3,a|A,2001-03,3,3,a; data.columns=series,OBS_VALUE; 2001-01..2001-03
          a,date,b,date2|1,2001-01,4,2002-01|2,2001-02,5,2002-02|3,2001-03,6,2002-03; data.date_columns=date data.columns=a; 2001-01..2001-03
          """)
  void theKeyThatARefusalNamesSettlesIt(String text, String keys, String span) {
    String[] assignments = keys.split(" ", -1);
    for (String assignment : assignments) {
      refused(bytes(text), assignment.substring(0, assignment.indexOf('=')));
    }
    Reading.of(bytes(text), assignments).spans(span).holds("a", 1, 2, 3);
  }

  @Test
  void garbledNamesAskForTheirEncoding() {
    byte[] file = "date,鉱工業生産\n2001-01,1\n2001-02,2\n".getBytes(Charset.forName("Shift_JIS"));
    refused(file, "garbled", "data.encoding");
    Reading.of(file, "data.encoding=Shift_JIS").names("鉱工業生産");
  }

  @Test
  void rowsOfOneDateAreToldApartByAColumnOfNames() {
    String text = rows(9, t -> month(t) + ",in,1") + "|2001-09,out,2";
    refused(bytes("date,flow,n" + text), "duplicate month", "a column headed series");
    Reading.of(bytes("date,series,n" + text)).names("in", "out");
  }

  @Test
  void aLongGapIsReadOnceItsRowsAreThere() {
    String start = "date,a" + rows(3, t -> month(t) + ",1");
    refused(bytes(start + "|2003-01,2"), "line 5", "add the months between");
    Reading.of(bytes(start + rows(21, t -> month(3 + t) + ",") + "|2003-01,2"))
        .spans("2001-01..2003-01");
  }

  private static double sales(int t) {
    return t < 55 ? 900 + 3 * t + 40 * Math.sin(t * t) : 0;
  }

  private static byte[] sheet(IntToDoubleFunction series) {
    return bytes("date,shop" + rows(60, t -> month(t) + "," + series.applyAsDouble(t)));
  }

  @Test
  void monthsThatAreNotFilledInAreLeftOutByTheLastPeriod(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("sales.csv"), sheet(AdviceTest::sales));
    Path out = folder.resolve("out");
    String command = "forecast live --no-cache --models analogue --set live.history=0 --data";
    Run.of(command, file, "--out", out).refused("2005-08..2005-12", "data.end=2005-07");
    Run.of(command, file, "--out", out, "--set data.end=2005-07").succeeded();
    assertThat(Run.rows(out.resolve("paths.csv")))
        .filteredOn(
            row -> row.get("period").equals("2005-08") && row.get("measure").equals("level"))
        .isNotEmpty()
        .allSatisfy(
            row -> assertThat(Double.parseDouble(row.get("mean"))).isBetween(950.0, 1200.0));
    Reading.of(sheet(AdviceTest::sales), "data.end=2005-12").spans("2001-01..2005-12");
  }

  @Test
  void zerosThatAreOrdinaryAreNotRefused() {
    IntToDoubleFunction intermittent = t -> t % 7 == 0 ? 0 : sales(t);
    IntToDoubleFunction policyRate = t -> 0.25 * ((55 - t + 9) / 10);
    IntToDoubleFunction growth = t -> t < 55 ? Math.sin(t + 1) : 0;
    for (IntToDoubleFunction series :
        new IntToDoubleFunction[] {intermittent, policyRate, growth}) {
      Reading.of(sheet(series)).spans("2001-01..2005-12");
    }
    Reading.of(bytes("date,closed,open" + rows(60, t -> month(t) + "," + sales(t) + ",5")))
        .spans("2001-01..2005-12");
  }
}
