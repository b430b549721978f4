package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.files.Source;
import org.junit.jupiter.api.Test;

/** Simulated panels, written as many programs would write them. */
class DialectsTest {
  private static final List<String> NAMES =
      List.of("Café", "S&P 500", "a, b", "x;y", "GDP \"real\"", "UNRATE");
  private static final List<String> DATES =
      List.of(
          "M/d/yyyy",
          "dd.MM.yyyy",
          "yyyy-MM",
          "yyyy-MM-dd",
          "yyyy'M'MM",
          "MMM-yy",
          "d/M/yy",
          "ddMMMyyyy",
          "yyyy-MM-dd '00:00:00'",
          "MMMM yyyy",
          "yyyyMM",
          "serial",
          "decimal",
          "numbered",
          "yyyy-'M'MM",
          "yyyy'Q'Q");

  static Dataset read(byte[] bytes, String... assignments) {
    Settings settings = Settings.defaults();
    Arrays.stream(assignments).forEach(settings::override);
    return new PanelReader(ReadOptions.of(settings), Console.silent())
        .read(new Source("test.csv", bytes));
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Panel panel(Random random) {
    Period first =
        Period.of(
            pick(random, List.of(Frequency.MONTHLY, Frequency.QUARTERLY)),
            1959 + random.nextInt(45),
            1 + random.nextInt(12));
    Span span = new Span(first, first.plus(14 + random.nextInt(20)));
    return Panel.of(
        span,
        NAMES.stream()
            .limit(2 + random.nextInt(5))
            .map(
                name ->
                    Column.of(
                        new Series(
                            name,
                            pick(random, List.of(Tcode.values())),
                            FredSeries.find(name).map(entry -> entry.series().group()).orElse(0)),
                        IntStream.range(0, span.length())
                            .mapToDouble(
                                t ->
                                    t > 0 && random.nextInt(9) == 0
                                        ? Double.NaN
                                        : (1 + random.nextInt(99_999_999)) / 100.0)
                            .toArray()))
            .toList());
  }

  private static List<List<String>> cells(Panel panel, Random random, boolean decimalComma) {
    String form =
        pick(
            random,
            DATES.subList(0, DATES.size() - (panel.frequency() == Frequency.MONTHLY ? 1 : 0)));
    boolean monthEnd = random.nextBoolean();
    Function<Period, String> date =
        period -> {
          LocalDate day =
              monthEnd
                  ? YearMonth.of(period.year(), period.month()).atEndOfMonth()
                  : LocalDate.of(period.year(), period.month(), 1);
          return switch (form) {
            case "serial" -> "" + (day.toEpochDay() + 25_569);
            case "decimal" ->
                String.format(Locale.US, "%.3f", day.getYear() + (day.getMonthValue() - 1) / 12.0);
            case "numbered" ->
                DateTimeFormatter.ofPattern(
                        panel.frequency() == Frequency.MONTHLY ? "yyyy:MM" : "yyyy:QQ")
                    .format(day);
            default -> DateTimeFormatter.ofPattern(form, Locale.ENGLISH).format(day);
          };
        };
    String missing = pick(random, List.of("", "NA", "NaN", ".", "#N/A", ":", "-", "...", "[x]"));
    String flag = pick(random, List.of("", "", " p", " (E)"));
    String pattern = random.nextBoolean() ? "%,.2f" : "%.2f";
    BiFunction<Integer, Period, String> value =
        (column, period) -> {
          double number = panel.values(column)[period.since(panel.span().first())];
          return Double.isNaN(number)
              ? missing
              : String.format(decimalComma ? Locale.GERMANY : Locale.US, pattern, number)
                  + (period.index() % 5 == 0 ? flag : "");
        };
    List<Period> periods = new ArrayList<>(panel.span().periods());
    if (random.nextBoolean()) {
      Collections.reverse(periods);
    }
    List<Integer> columns = IntStream.range(0, panel.width()).boxed().toList();
    BiFunction<String, Function<Integer, String>, List<String>> row =
        (label, cell) -> Stream.concat(Stream.of(label), columns.stream().map(cell)).toList();
    String quote = pick(random, List.of("", "", "'"));
    Function<Integer, String> name =
        column -> quote + panel.series(column).name().replace("UNRATE", "unrate") + quote;
    Function<Integer, String> code = column -> "" + panel.series(column).tcode().code();
    List<List<String>> wide = new ArrayList<>();
    wide.add(row.apply(pick(random, List.of("sasdate", "Date", "")), name));
    wide.add(row.apply("Transform:", code));
    periods.forEach(
        period -> wide.add(row.apply(date.apply(period), column -> value.apply(column, period))));
    return arrange(wide, random);
  }

  /** A wide table as it is, or in one of the other layouts. */
  private static List<List<String>> arrange(List<List<String>> wide, Random random) {
    List<String> names = wide.get(0);
    List<List<String>> rows = new ArrayList<>();
    int layout = random.nextInt(6);
    switch (layout) {
      case 0, 1 -> {
        rows.add(
            layout == 0
                ? List.of("date", "series", "value", "tcode")
                : List.of("FREQ", "TIME_PERIOD", "REF_AREA", "OBS_VALUE", "tcode", "OBS_STATUS"));
        for (List<String> line : wide.subList(2, wide.size())) {
          for (int c = 1; c < names.size(); c++) {
            String code = wide.get(1).get(c);
            rows.add(
                layout == 0
                    ? List.of(line.get(0), names.get(c), line.get(c), code)
                    : List.of(
                        "M",
                        line.get(0),
                        names.get(c),
                        line.get(c),
                        code,
                        pick(random, List.of("A", "P"))));
          }
        }
      }
      case 2 ->
          IntStream.range(0, names.size())
              .forEach(c -> rows.add(wide.stream().map(line -> line.get(c)).toList()));
      case 3 -> {
        rows.addAll(wide);
        rows.add(
            2, IntStream.range(0, names.size()).mapToObj(c -> c == 0 ? "Include" : "1").toList());
        rows.add(0, IntStream.range(0, names.size()).mapToObj(c -> c == 0 ? "" : "" + c).toList());
      }
      default -> rows.addAll(wide);
    }
    return rows;
  }

  private static byte[] write(Panel panel, Random random) throws IOException {
    char separator = pick(random, List.of(',', ';', '\t'));
    List<List<String>> rows = cells(panel, random, separator != ',' && random.nextBoolean());
    Charset charset =
        pick(
            random,
            List.of(
                UTF_8,
                StandardCharsets.UTF_16LE,
                StandardCharsets.UTF_16BE,
                Charset.forName("windows-1252")));
    String end = pick(random, List.of("\n", "\r\n", "\r"));
    StringBuilder text =
        new StringBuilder(charset.name().startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "");
    text.append(random.nextBoolean() ? "My simulated panel" + end + end : "");
    boolean quoteAll = random.nextBoolean();
    // A program that numbers the rows has one row of names above them.
    boolean index = random.nextBoolean() && !rows.get(0).get(1).equals("1");
    boolean emptyColumn = random.nextBoolean();
    for (int i = 0; i < rows.size(); i++) {
      StringWriter row = new StringWriter();
      try (CsvWriter writer =
          CsvWriter.builder()
              .fieldSeparator(separator)
              .lineDelimiter(LineDelimiter.of(end))
              .quoteStrategy(quoteAll ? QuoteStrategies.ALWAYS : QuoteStrategies.REQUIRED)
              .build(row)) {
        writer.writeRecord(
            Stream.of(
                    index ? List.of(i == 0 ? "" : "" + i) : List.<String>of(),
                    rows.get(i),
                    emptyColumn ? List.of("") : List.<String>of())
                .flatMap(List::stream)
                .toList());
      }
      text.append(row);
      text.append(random.nextInt(30) == 0 ? separator + end : "");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = random.nextInt(5) == 0 ? new GZIPOutputStream(bytes) : bytes) {
      out.write(text.toString().getBytes(charset));
    }
    return bytes.toByteArray();
  }

  @Property(tries = 600, seed = "1")
  void everyDialectReadsBackEqual(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Panel panel = panel(random);
    Span filled = new Span(panel.span().first(), Collections.max(panel.lastObserved().values()));
    assertThat(read(write(panel, random)).panel()).isEqualTo(panel.slice(filled));
  }

  @Property(tries = 1000, seed = "2")
  void aMutatedFileGivesAPanelOrAnErrorThatNamesIt(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] bytes = write(panel(random), random);
    for (int edits = 1 + random.nextInt(6); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      byte other =
          random.nextBoolean()
              ? (byte) random.nextInt()
              : (byte) ",;\n\"0.-/ ".charAt(random.nextInt(9));
      bytes =
          random.nextInt(8) == 0
              ? Arrays.copyOf(bytes, at)
              : ArrayUtils.insert(
                  at, random.nextBoolean() ? ArrayUtils.remove(bytes, at) : bytes, other);
    }
    try {
      assertThat(read(bytes).panel().width()).isPositive();
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("test.csv");
    }
  }

  @Test
  void whatTheColumnCannotSettleIsAskedAndNotGuessed() {
    byte[] dates = "date,A\n01/02/2000,1\n02/03/2000,2\n03/04/2000,3\n".getBytes(UTF_8);
    assertThatThrownBy(() -> read(dates)).hasMessageContaining("data.dates=day-first");
    assertThat(read(dates, "data.dates=day-first").panel().span())
        .isEqualTo(Span.parse("2000-02..2000-04"));
    byte[] numbers = "date\tA\n2000-01\t1,234\n2000-02\t2,345\n".getBytes(UTF_8);
    assertThatThrownBy(() -> read(numbers)).hasMessageContaining("data.decimal=comma");
    assertThat(read(numbers, "data.decimal=comma").panel().values(0)).containsExactly(1.234, 2.345);
  }

  @Test
  void aColumnWithoutANumberIsLeftOutButOneWithSomeIsNot() {
    assertThat(
            read("date,A,Remarks\nTransform:,5E+00,ok\n2000-01,1,checked\n2000-02,2,\n"
                    .getBytes(UTF_8))
                .panel()
                .series())
        .containsExactly(new Series("A", Tcode.LOG_DIFFERENCE, 0));
    assertThatThrownBy(() -> read("date,A,B\n2000-01,1,USD 3\n2000-02,2,4\n".getBytes(UTF_8)))
        .hasMessageContaining("'USD 3' is not a number");
  }

  @Test
  void tcodesComeFromTheConfigThenFromFredMdAndAreOtherwiseOne() {
    byte[] bytes =
        "date,mine,yours,S.P.500,unrate\n2000-01,1,1,1,1\n2000-02,2,2,2,2\n".getBytes(UTF_8);
    assertThat(read(bytes, "data.tcodes=MINE=2").panel().series())
        .containsExactly(
            new Series("mine", Tcode.DIFFERENCE, 0),
            new Series("yours", Tcode.LEVEL, 0),
            new Series("S&P 500", Tcode.LOG_DIFFERENCE, 8),
            new Series("UNRATE", Tcode.DIFFERENCE, 2));
  }
}
