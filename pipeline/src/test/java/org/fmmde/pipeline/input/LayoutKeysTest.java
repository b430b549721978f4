package org.fmmde.pipeline.input;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fmmde.pipeline.input.OfficesTest.read;
import static org.fmmde.pipeline.input.OfficesTest.refused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.tables.OutlookRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The keys that settle what the reader cannot, and the names that they take. */
class LayoutKeysTest {
  @Test
  void theKeysSettleWhatNoRuleDoes() {
    String[] rolling = {"months,rate", "Nov-Jan 2001,1", "Dec-Feb 2001,s/d", "Jan-Mar 2001,3"};
    String ending = "data.date_pattern=*MMM yyyy";
    assertThatThrownBy(() -> read(ending, rolling)).hasMessageContaining("data.missing");
    read(ending + ";data.missing=s/d", rolling).spans("2001-01..2001-03").holds("rate", 1, NaN, 3);
    read("data.date_pattern=yyyy/'0'Q*", "when,a", "2001/03,1", "2001/04 p/,2", "2002/01 r2/,3")
        .spans("2001Q3..2002Q1");
    String[] odd = {
      "code,when,big,small",
      "c,t,Output,Vol",
      "x,2001000101,1,850",
      "y,2001000202,2,1.2K",
      "z,2001000303,3,900"
    };
    refused(List.of("data.date_columns", "data.date_pattern"), odd);
    String dates = "data.date_pattern=yyyy'00'MMdd";
    assertThatThrownBy(() -> read(dates, odd)).hasMessageContaining("data.columns");
    read(dates + ";data.header_row=2;data.columns=Output", odd)
        .spans("2001-01..2001-03")
        .names("Output")
        .holds("Output", 1, 2, 3);
    read(
            "data.date_columns=m,j;data.date_pattern=M yy;data.columns=4",
            "j,m,a,a",
            "99,11,0,1",
            "99,12,0,2",
            "00,1,0,3")
        .spans("1999-11..2000-01")
        .holds("a", 1, 2, 3);
    read(
            "data.date_columns=end",
            "start,end,a",
            "2001-01,2001-02,1",
            "2001-02,2001-03,2",
            "2001-03,2001-04,3")
        .spans("2001-02..2001-04")
        .names("a");
    read("data.header_row=9;data.applies_to=other.csv", "date,a", "2001-01,1", "2001-02,2")
        .names("a");
    assertThatThrownBy(() -> read("data.columns=Outptu;" + dates, odd))
        .hasMessageContaining("did you mean 'Output'");
  }

  @Test
  void aStarFindsNoDateInANoteOrInsideANumber() {
    read(
            "data.date_pattern=*MMM yyyy",
            "months,a",
            "Nov-Jan 2001,1",
            "Dec-Feb 2001,2",
            "Source: LFS. Published Mar 2001,")
        .spans("2001-01..2001-02");
    assertThatThrownBy(
            () ->
                read(
                    "data.date_pattern=*M/yyyy",
                    "when,a",
                    "1/2001,1",
                    "2/2001,2",
                    "13/2001,3",
                    "4/2001,4"))
        .hasMessageContaining("13/2001");
  }

  @Test
  void aNumberThatMarksAGapIsFoundAmongTheValuesAloneHoweverItIsWritten() {
    read("data.missing=-999", "date,a", "2001-01,1.0", "2001-02,-999.0", "2001-03,-9990")
        .holds("a", 1, NaN, -9990)
        .says("'-999.0'");
    read("data.missing=9", "year,month,a", "2001,8,1", "2001,9,2", "2001,10,9", "2001,11,90")
        .holds("a", 1, 2, NaN, 90);
    read("data.missing=-99,9", "date;a", "2001-01;9", "2001-02;-99,90", "2001-03;1,5")
        .holds("a", 9, NaN, 1.5);
  }

  @Test
  void anyNameCanBeGivenWhereverANameIsTaken(@TempDir Path folder) throws IOException {
    String oil = "Oil, Brent";
    String prices = "CPI, all (2015=100)";
    Path data =
        Vintages.write(
            folder,
            Vintages.with(
                Vintages.with(Vintages.lines(90), 1, 3, '"' + prices + '"'),
                1,
                2,
                '"' + oil + '"'));
    Path config =
        Files.writeString(
            folder.resolve("names.yaml"),
            "cache: off\nheadline: [Oil, Brent]\nscenarios:\n  r=5: ['"
                + prices
                + "@1967-01=baseline+1%']\nevents: Oil, Brent@1967-01>baseline\n");
    Path out = folder.resolve("out");
    List<String> names =
        List.of(
            "--targets",
            oil + ",SIM003," + prices,
            "--set",
            "data.tcodes=" + prices + "=6," + oil + "=2",
            "--set",
            "series." + prices + ".unit=a, b");
    assertThat(
            Run.of(
                    "forecast",
                    config,
                    Vintages.SMALL,
                    "--models analogue --data",
                    data,
                    "--out",
                    out,
                    names)
                .succeeded()
                .out())
        .contains("Scenario 'r=5'. It fixes " + prices, oil + "@1967-01>baseline");
    assertThat(
            OutlookRow.TABLE.read(out).stream()
                .map(row -> row.target() + " " + row.tcode().code())
                .distinct())
        .hasSize(3)
        .contains(oil + " 2", prices + " 6");
  }
}
