package org.fmmde.pipeline.dag.outlook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.tables.PathRow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/**
 * A simulated economy with a daily rate, whose monthly mean is in the panel, and a weekly fuel
 * price, which moves the price index.
 */
abstract class DatedEconomy {
  static final String QUICK = "--models analogue --set live.history=0 --no-cache";
  static final Span MONTHS = Span.parse("2000-01..2020-12");
  static final NavigableMap<LocalDate, Double> RATE = new TreeMap<>();
  static final NavigableMap<LocalDate, Double> FUEL = new TreeMap<>();
  static final NavigableMap<Period, double[]> PANEL = new TreeMap<>();

  @TempDir Path folder;

  @BeforeAll
  static void simulate() {
    RandomStream random = RandomStream.of(1);
    double rate = 5;
    double fuel = 2;
    for (LocalDate day :
        MONTHS.first().firstDay().datesUntil(MONTHS.last().plus(1).firstDay()).toList()) {
      rate += 0.04 * random.normal() + 0.001 * (5 - rate);
      fuel *= Math.exp(0.01 * random.normal());
      if (day.getDayOfWeek().getValue() <= 5) {
        RATE.put(day, rate);
      }
      if (day.getDayOfWeek() == DayOfWeek.MONDAY) {
        FUEL.put(day, fuel);
      }
    }
    double core = 100;
    double jobs = 1000;
    for (Period month : MONTHS.periods()) {
      core *= Math.exp(0.002 + 0.0004 * random.normal());
      jobs *= Math.exp(0.001 + 0.002 * random.normal());
      PANEL.put(
          month, new double[] {mean(RATE, month), core * Math.pow(mean(FUEL, month), 0.1), jobs});
    }
  }

  static double mean(NavigableMap<LocalDate, Double> values, Period month) {
    return values.subMap(month.firstDay(), true, month.lastDay(), true).values().stream()
        .mapToDouble(x -> x)
        .average()
        .orElseThrow();
  }

  Path write(String name, String header, Stream<String> rows) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), Stream.concat(Stream.of(header), rows).toList());
  }

  Path vintage(String month) throws IOException {
    return write(
        "vintages/" + month + ".csv",
        "date,rate,prices,jobs\nTransform:,2,5,5",
        PANEL.headMap(Period.parse(month)).entrySet().stream()
            .map(
                row ->
                    row.getKey()
                        + ","
                        + row.getValue()[0]
                        + ","
                        + row.getValue()[1]
                        + ","
                        + row.getValue()[2]));
  }

  /** Both files up to a day. The fuel's has its days first, and takes its name from the file. */
  List<Object> files(String last, double laterFactor, String from) throws IOException {
    ToDoubleFunction<Map.Entry<LocalDate, Double>> value =
        one -> one.getValue() * (one.getKey().isBefore(LocalDate.parse(from)) ? 1 : laterFactor);
    return List.of(
        "--data",
        write(
            "daily.csv",
            "day,daily",
            RATE.headMap(LocalDate.parse(last), true).entrySet().stream()
                .map(one -> one.getKey() + "," + value.applyAsDouble(one))),
        "--data",
        write(
            "fuel.csv",
            "Date;Value",
            FUEL.headMap(LocalDate.parse(last), true).entrySet().stream()
                .map(
                    one ->
                        one.getKey().format(DateTimeFormatter.ofPattern("dd/MM/yyyy"))
                            + ";"
                            + value.applyAsDouble(one))));
  }

  List<Object> files(String last) throws IOException {
    return files(last, 1, last);
  }

  Run forecast(String out, Object... more) throws IOException {
    return Run.of(
        "forecast",
        QUICK,
        "--data",
        vintage("2020-05"),
        "--out",
        folder.resolve(out),
        Run.words(more));
  }

  PathRow level(String out, String target, String period) {
    return PathRow.TABLE.readWhere(folder.resolve(out), "target", target::equals).stream()
        .filter(
            row -> row.subject().equals(new Quantity(target, Measure.LEVEL, Period.parse(period))))
        .findFirst()
        .orElseThrow();
  }
}
