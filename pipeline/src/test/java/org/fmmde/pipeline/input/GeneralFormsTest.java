package org.fmmde.pipeline.input;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules that hold in every layout, on invented tables whose lines are parted by bars. */
class GeneralFormsTest {
  private static Reading read(String text) {
    return Reading.of(text.replace('|', '\n').getBytes(UTF_8));
  }

  static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count)
        .mapToObj(t -> "|" + row.apply(t))
        .collect(Collectors.joining());
  }

  static Period month(int t) {
    return Period.parse("2001-01").plus(t);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,a|2001-11,1|2001-12,2|2002-02,3|2002-03,4",
        "date,a|200111,1|200112,2|200202,3|200203,4",
        "item,2002-03,2002-02,2001-12,2001-11|a,4,3,2,1",
        "date,series,value|2001-11,a,1|2001-12,a,2|2002-02,a,3|2002-03,a,4",
        "year,month,a|2001,11,1|2001,12,2|2002,2,3|2002,3,4",
        "a|Year,Feb,Mar,Nov,Dec|2001,,,1,2|2002,3,4,,"
      })
  void anAbsentPeriodIsAGap(String text) {
    read(text).spans("2001-11..2002-03").holds("a", 1, 2, NaN, 3, 4).says("absent", "2002-01");
  }

  @ParameterizedTest
  @ValueSource(strings = {".T1,199001,198501", ",12,88", "2015=100,1,1", "Weights 2020,600,400"})
  void anyRowAboveTheFirstDateIsAHeading(String row) {
    read("date,a,b|" + row + "|2001-01,1,2|2001-02,3,4").holds("b", 2, 4).says("ignored: 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "zh;yyyy年QQQQ",
        "zh;yyyy年QQQ",
        "zh-TW;yyyy年QQQQ",
        "ja;yyyy年QQQQ",
        "ko;yyyy년 QQQ",
        "fr;QQQQ yyyy",
        "de;QQQQ yyyy",
        "ru;QQQQ yyyy",
        "pl;QQQQ yyyy",
        "tr;yyyy QQQ",
        "hu;yyyy. QQQQ"
      })
  void quartersInAnyLanguage(String language, String form) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(form, Locale.forLanguageTag(language));
    IntFunction<String> date = t -> format.format(LocalDate.of(2001, 1, 1).plusMonths(3L * t));
    read("when;a" + rows(6, t -> date.apply(t) + ";" + t))
        .spans("2001Q1..2002Q2")
        .holds("a", 0, 1, 2, 3, 4, 5);
    read("item" + rows(6, date).replace('|', ';') + "|a;0;1;2;3;4;5").spans("2001Q1..2002Q2");
  }

  @Test
  void romanNumeralsThatGoBeyondFourAreMonths() {
    read("a|Year,I,II,III,IV,V,VI,VII,VIII,IX,X,XI,XII|2001,1,2,3,4,5,6,7,8,9,10,11,12")
        .spans("2001-01..2001-12");
  }

  @Test
  void buddhistYearsAreGregorianOnes() {
    read("date,a|31/01/2567,1|29/02/2567,2|31/03/2567,3")
        .spans("2024-01..2024-03")
        .says("Buddhist");
  }

  @Test
  void wordsBesideTheDatesNameTheSeriesWhereTheyDiffer() {
    read("when,a|Index 2001M01,1|Index 2001M02,2|Index 2001M03,3|Updated May 2001")
        .spans("2001-01..2001-03");
    read("group;2001K1 Price;2001K2 Price;2001K3 Price;2001K1 Sales;2001K2 Sales;2001K3 Sales|food;1;2;3;4;5;6")
        .spans("2001Q1..2001Q3")
        .holds("food.Sales", 4, 5, 6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"$1,200.5;($1,705)", "$ 1,200.5;$ (1,705)", "1200.5;(1705.0)", "1200.5%;(1705%)"})
  void aNumberInBracketsIsNegative(String gain, String loss) {
    read("date\ta|2001-01\t" + gain + "|2001-02\t" + loss + "|2000-12\t......")
        .holds("a", NaN, 1200.5, -1705)
        .says("brackets");
  }

  @Test
  void aMinusMayFollowItsNumber() {
    read("date;a|2001-01;1.200,5|2001-02;1.705,0-").holds("a", 1200.5, -1705);
  }

  @Test
  void aMistypedYearIsNoGap() {
    assertThatThrownBy(() -> read("Year,Q1,Q2,Q3,Q4|2001,1,2,3,4|2OO2,1,2,3,4|2003,1,2,3,4"))
        .hasMessageContainingAll("line 3", "'2OO2' is not a year");
  }

  @Test
  void aLabelMayStartLate() {
    read("date,flow,a,b"
            + rows(40, t -> month(t) + ",in,1,2")
            + rows(3, t -> month(37 + t) + ",out,3,4"))
        .names("in.a", "out.a", "in.b", "out.b");
  }

  @Test
  void aColumnThatRepeatsAPartOfTheDatesIsNoSeries() {
    IntFunction<String> row =
        t ->
            "%s,%d,%d,%d,%d"
                .formatted(month(t), month(t).year(), month(t).month(), t % 12 / 3 + 1, t + 1);
    read("date,yy,mm,qq,sales" + rows(30, row)).names("sales").says("'mm' only repeats");
    read("20011 20044,.excel_last,sales"
            + rows(
                16,
                t ->
                    "%d%d,%d,7"
                        .formatted(
                            2001 + t / 4,
                            t % 4 + 1,
                            month(3 * t + 2).lastDay().toEpochDay() + 25_569)))
        .spans("2001Q1..2004Q4")
        .names("sales");
    read("date,Year,Month,Quarter,sales" + rows(5, row)).names("sales");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,Café",
    "windows-1252,Café",
    "windows-1252,Umsätze €",
    "UTF-16LE,Café",
    "UTF-32BE,Café",
    "GBK,全国居民消费价格指数和工业生产者出厂价格指数",
    "EUC-KR,전산업 생산지수와 소비자 물가지수",
    "windows-31j,鉱工業の生産指数①"
  })
  void theEncodingIsFoundFromALastRow(String encoding, String name) {
    String text = "date,series,value" + rows(3000, t -> month(t % 9) + ",s" + t / 9 + ",1");
    byte[] bytes =
        (text + "|2001-01," + name + ",1").replace('|', '\n').getBytes(Charset.forName(encoding));
    assertThat(Reading.of(bytes).panel().names()).endsWith(name);
  }

  @ParameterizedTest
  @CsvSource({
    "gbk-months.csv,2019-01..2022-12,存款余额,136.5",
    "chinese-quarters.xlsx,2015Q1..2020Q4,总产出,961.6",
    "january-column-absent.xlsx,2019-02..2022-12,output,136.5",
    "long-second-label-late.csv,2000-01..2022-12,out.amount,128.4",
    "five-dots.xlsx,2015Q1..2020Q4,OUT2,349.4",
    "losses-in-brackets.csv,2019-01..2022-12,Profit,-1234",
    "start-and-end-rows.xlsx,2019-01..2022-12,PROD@DB,136.5",
    "words-before-dates.csv,2019-01..2022-12,mat,136.5"
  })
  void theSharedCases(String file, String span, String name, double last) throws IOException {
    Panel panel =
        Reading.of(Files.readAllBytes(Run.shared("cases/checked/" + file))).spans(span).panel();
    assertThat(panel.values(panel.names().indexOf(name))).endsWith(last);
  }
}
