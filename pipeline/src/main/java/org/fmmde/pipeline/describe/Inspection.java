package org.fmmde.pipeline.describe;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Persistence;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Failures;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.PanelFile;
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.pipeline.tables.Table;

/** What was read from a file. */
public final class Inspection {
  private static final int LISTED = 25;

  private final Dataset data;
  private final Panel transformed;
  private final RowList<Facts> facts;

  /** One series' extent, the periods missing inside it, and its outliers over the whole file. */
  private record Facts(
      Series series, Optional<Span> observed, List<Period> gaps, List<Period> outliers) {}

  public Inspection(Dataset data) {
    this.data = data;
    transformed = InformationSet.of(data.panel(), data.transformed(), 0).transformed();
    facts = RowList.of(IntStream.range(0, transformed.width()).mapToObj(this::facts));
  }

  private Facts facts(int column) {
    Period first = data.panel().span().first();
    double[] values = data.panel().values(column);
    IntPredicate missing = t -> Double.isNaN(values[t]);
    int start = IntStream.range(0, values.length).filter(missing.negate()).findFirst().orElse(0);
    Optional<Span> observed =
        data.panel().lastObserved(column).map(last -> new Span(first.plus(start), last));
    return new Facts(
        transformed.series(column),
        observed,
        observed.map(Span::periods).orElse(List.of()).stream()
            .filter(period -> missing.test(period.since(first)))
            .toList(),
        Cleaning.FULL.outliers(transformed.values(column)).stream().mapToObj(first::plus).toList());
  }

  public void print(Console console) {
    Span span = transformed.span();
    console.result(
        Text.format(
            "%s: %s, %s, %s (%s)",
            data.source(),
            Text.count(transformed.width(), "series"),
            transformed.frequency(),
            span,
            Text.count(span.length(), transformed.frequency().unit())));
    List<String> codes = new ArrayList<>();
    new TreeMap<>(facts.index(one -> one.series().tcode().code()))
        .forEach((code, some) -> codes.add(some.size() + " with " + code));
    console.result("Series by tcode: " + String.join(", ", codes));
    if (!data.quarterly().isEmpty()) {
      List<String> ends =
          RowList.of(data.quarterly())
              .map(one -> one.series(0).name() + " to " + one.span().last());
      console.result("Quarterly beside them: " + Text.some(ends));
    }
    if (!data.recent().dated().isEmpty()) {
      console.result(new DatedInspection(data.recent().dated()).text());
    }
    printProposals(console);
    List<Facts> partial =
        facts.where(one -> !one.observed().equals(Optional.of(span)) || !one.gaps().isEmpty());
    List<Facts> odd = facts.where(one -> !one.outliers().isEmpty());
    console.result(
        Text.format(
            "%s with missing values; %s in %s, more than 10 interquartile ranges from the median.",
            Text.count(partial.size(), "series"),
            Text.count(odd.stream().mapToInt(one -> one.outliers().size()).sum(), "outlier"),
            Text.count(odd.size(), "series")));
    RowList<Facts> rows = RowList.of(Stream.concat(partial.stream(), odd.stream()).distinct());
    if (!rows.isEmpty()) {
      console.result("");
      Sheet.of("", rows.limit(LISTED))
          .label("series", one -> one.series().name())
          .label("observed", one -> one.observed().map(Span::toString).orElse("never"))
          .label("tcode", one -> one.series().tcode().code())
          .label("gaps", one -> plan(one.gaps()))
          .label("outliers", one -> plan(one.outliers()))
          .print(console);
    }
    if (rows.size() > LISTED) {
      console.result("and " + (rows.size() - LISTED) + " more; --json lists every series.");
    }
  }

  /** The code that a series' values suggest; none in a transformed file, or from too few values. */
  private Optional<Integer> proposal(Panel panel, int column) {
    return Persistence.of(panel.values(column), panel.frequency())
        .filter(unused -> !data.transformed())
        .map(found -> found.tcode().code());
  }

  private void printProposals(Console console) {
    Map<Integer, List<String>> byCode = new TreeMap<>();
    for (Panel all : Stream.concat(Stream.of(data.panel()), data.quarterly().stream()).toList()) {
      for (Panel one : all.select(data.uncoded().names()).split()) {
        proposal(one, 0)
            .ifPresent(
                code ->
                    byCode.computeIfAbsent(code, unused -> new ArrayList<>()).addAll(one.names()));
      }
    }
    if (!byCode.isEmpty()) {
      console.result("Codes proposed from the values, which --set data.tcodes=auto applies:");
      byCode.forEach((code, names) -> console.result("  " + code + " for " + Text.some(names)));
    }
  }

  private static String plan(List<Period> periods) {
    return periods.size() > 2 ? periods.size() + ", from " + periods.get(0) : Text.some(periods);
  }

  public String json(List<String> notices) {
    ObjectNode root =
        Manifest.describe(data)
            .put("periods", transformed.span().length())
            .put("transformed", data.transformed());
    notices.forEach(root.putArray("notices")::add);
    ArrayNode columns = root.putArray("columns");
    for (Facts one : facts) {
      ObjectNode column =
          columns
              .addObject()
              .put("name", one.series().name())
              .put("tcode", one.series().tcode().code())
              .put("proposed_tcode", proposal(data.panel(), columns.size() - 1).orElse(null))
              .put("group", Table.unlessZero(one.series().group()).orElse(null))
              .put("first", one.observed().map(span -> span.first().toString()).orElse(null))
              .put("last", one.observed().map(span -> span.last().toString()).orElse(null));
      one.gaps().stream().map(Period::toString).forEach(column.putArray("gaps")::add);
      one.outliers().stream().map(Period::toString).forEach(column.putArray("outliers")::add);
    }
    ArrayNode quarterly = root.putArray("quarterly");
    for (Panel one : data.quarterly()) {
      quarterly
          .addObject()
          .put("name", one.series(0).name())
          .put("tcode", one.series(0).tcode().code())
          .put("proposed_tcode", proposal(one, 0).orElse(null))
          .put("last", one.span().last().toString());
    }
    return new DatedInspection(data.recent().dated()).addTo(root).toPrettyString();
  }

  /** Writes the transformed panel as a wide table. The file appears whole or not at all. */
  public void writeTransformed(Path file) {
    try {
      AtomicFile.write(file, PanelFile.bytes(transformed));
    } catch (IOException e) {
      throw new InputException(
          file + ": cannot be written: " + Failures.reason(e) + ". Give another path", e);
    }
  }
}
