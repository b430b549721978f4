package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;

/** Simulated panels in the forms that offices and terminals use, each in a random language. */
class OfficeDialectsTest {
  private static final List<String> LANGUAGES =
      List.of("en", "es", "pt-BR", "fr", "de", "it", "nl", "pl", "sv", "tr", "ru", "id");

  /** One way to write a panel's dates and numbers. */
  private record Writer(Panel panel, Locale locale, TextStyle style, boolean percent) {
    String within(Period period) {
      return panel.frequency() == Frequency.QUARTERLY
          ? "Q" + period.month() / 3
          : Month.of(period.month()).getDisplayName(style, locale);
    }

    String value(int column, Period period) {
      double value = panel.span().contains(period) ? panel.value(column, period) : Double.NaN;
      return Double.isNaN(value)
          ? ""
          : String.format(locale, "%,.2f", value) + (percent ? "%" : "");
    }

    Stream<String> values(Period period) {
      return IntStream.range(0, panel.width()).mapToObj(column -> value(column, period));
    }
  }

  private static List<String> row(Stream<String> rest, Object... first) {
    return Stream.concat(Arrays.stream(first).map(String::valueOf), rest).toList();
  }

  private static List<List<String>> rows(Writer out, int layout) {
    Panel panel = out.panel();
    List<Period> periods = panel.span().periods();
    List<List<String>> rows = new ArrayList<>();
    switch (layout) {
      case 0, 1 -> {
        rows.add(row(panel.names().stream(), "Jahr", "Zeit"));
        periods.forEach(
            period ->
                rows.add(
                    row(
                        out.values(period),
                        layout == 1 && period.month() > 3 && !period.equals(periods.get(0))
                            ? ""
                            : period.year(),
                        out.within(period))));
      }
      case 2 -> {
        rows.add(row(panel.names().stream(), "", "label"));
        rows.add(row(panel.names().stream().map(name -> "12"), "Weight per 1000", ""));
        periods.forEach(
            period ->
                rows.add(
                    row(out.values(period), out.within(period) + " " + period.year(), period)));
        rows.add(row(panel.names().stream().map(name -> "99"), "Average", ""));
      }
      case 3 -> {
        List<Period> year = Period.parseOrYear("2001").in(panel.frequency()).periods();
        rows.add(
            row(
                Stream.concat(year.stream().map(out::within), Stream.of("Annual")),
                "Series",
                "Year"));
        for (int column = 0; column < panel.width(); column++) {
          int c = column;
          for (int y = periods.get(0).year(); y <= panel.span().last().year(); y++) {
            Stream<Period> own =
                Period.parseOrYear("" + y).in(panel.frequency()).periods().stream();
            rows.add(
                row(
                    Stream.concat(own.map(period -> out.value(c, period)), Stream.of("7")),
                    panel.names().get(c),
                    y));
          }
        }
      }
      case 4 -> {
        rows.add(row(periods.stream().map(period -> "" + period.year()), ""));
        rows.add(row(periods.stream().map(out::within), ""));
        IntStream.range(0, panel.width())
            .forEach(
                c ->
                    rows.add(
                        row(
                            periods.stream().map(period -> out.value(c, period)),
                            panel.names().get(c))));
      }
      default -> {
        rows.add(panel.names().stream().flatMap(name -> Stream.of("Date", name)).toList());
        for (Period period : periods) {
          // Each series starts a period after the one before it.
          rows.add(
              IntStream.range(0, panel.width())
                  .boxed()
                  .flatMap(
                      c ->
                          panel.span().contains(period.plus(c))
                              ? Stream.of(
                                  period.plus(c).lastDay() + " 00:00:00+01",
                                  out.value(c, period.plus(c)))
                              : Stream.of("", ""))
                  .toList());
        }
      }
    }
    return rows;
  }

  @Property(tries = 300, seed = "3")
  void everyFormReadsBackEqual(@ForAll long seed) {
    Random random = new Random(seed);
    Period first =
        Period.of(
            random.nextInt(3) == 0 ? Frequency.QUARTERLY : Frequency.MONTHLY,
            1960 + random.nextInt(50),
            1 + random.nextInt(12));
    Span span = new Span(first, first.plus(14 + random.nextInt(30)));
    Panel panel =
        Panel.of(
            span,
            IntStream.range(0, 1 + random.nextInt(4))
                .mapToObj(
                    c ->
                        Column.of(
                            new Series("série " + (char) ('a' + c), Tcode.LEVEL, Series.NO_GROUP),
                            IntStream.range(0, span.length())
                                .mapToDouble(
                                    t ->
                                        t < c
                                            ? Double.NaN
                                            : (1 + random.nextInt(9_999_999)) / 100.0)
                                .toArray()))
                .toList());
    Writer out =
        new Writer(
            panel,
            Locale.forLanguageTag(LANGUAGES.get(random.nextInt(LANGUAGES.size()))),
            random.nextBoolean() ? TextStyle.SHORT : TextStyle.FULL_STANDALONE,
            random.nextInt(5) == 0);
    String separator = random.nextBoolean() ? ";" : "\t";
    String text =
        rows(out, random.nextInt(6)).stream()
            .map(cells -> String.join(separator, cells) + "\n")
            .collect(Collectors.joining());
    assertThat(Reading.of(text.getBytes(UTF_8)).panel()).as(text).isEqualTo(panel);
  }
}
