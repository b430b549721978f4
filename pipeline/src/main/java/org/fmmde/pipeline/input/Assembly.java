package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.timely.Twins;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.series.Frequencies;
import org.fmmde.transforms.storage.Store;

/**
 * Makes one dataset of some files, from what each of them showed on a day. The first file at the
 * highest frequency is the panel, and is taken whole.
 *
 * @param day the last whose publications count; nothing where everything counts
 */
public record Assembly(ReadOptions options, Optional<LocalDate> day, Console console) {
  /** A file this short is one release, and no panel. */
  private static final int FEW_ROWS = 12;

  /** The panel with everything beside it. */
  public Dataset of(List<Loaded> files) {
    List<DatedSeries> dated = new ArrayList<>();
    List<Loaded.Periodic> periodic = new ArrayList<>();
    for (Loaded file : files) {
      if (file instanceof Loaded.Dated days) {
        days.series().forEach(series -> add(series, file, dated));
      } else {
        periodic.add((Loaded.Periodic) file);
      }
    }
    Optional<Loaded.Periodic> first =
        periodic.size() < 2
            ? periodic.stream().findFirst()
            : periodic.stream()
                .min(
                    Comparator.comparingInt(
                        file ->
                            ReleaseTable.of(file).isPresent()
                                    || file.panel().span().length() <= FEW_ROWS
                                ? 0
                                : -frequency(file).perYear()));
    Optional<Loaded.Periodic> summed =
        Summaries.of(
            options, files, dated, first.map(Assembly::frequency).orElse(Frequency.MONTHLY));
    Loaded.Periodic main =
        first
            .or(() -> summed)
            .orElseThrow(
                () ->
                    new InputException(
                        files.get(0).source()
                            + " holds only weekly or daily values. Give a monthly or quarterly panel too, or make a monthly series of one with --set data.monthly=NAME=mean"));
    warnOfUnknownNames(files);
    List<Loaded.Periodic> others = new ArrayList<>();
    Panel panel = main.panel();
    periodic.remove(main);
    for (Loaded.Periodic whole : periodic) {
      Optional<Loaded.Periodic> file = shown(whole);
      List<String> newer =
          file.filter(unused -> options.forOutlook())
              .map(one -> Extension.newer(main.panel(), one.panel()))
              .orElse(List.of());
      if (!newer.isEmpty()) {
        panel =
            Extension.apply(
                panel,
                file.orElseThrow().panel().select(newer),
                message -> console.warn(whole.source() + ": " + message));
      }
      rest(whole, file, newer, main.panel()).ifPresent(others::add);
    }
    others.forEach(file -> dated.addAll(ahead(file, main.panel())));
    Period end = panel.span().last();
    // The later rows of such a series are used, so there is nothing to warn of.
    others.replaceAll(
        file ->
            ahead(file, main.panel()).isEmpty()
                    || file.panel().span().first().isAfter(end)
                    || end.frequency() != Frequency.MONTHLY
                ? file
                : file.with(
                    file.panel()
                        .slice(
                            new Span(
                                file.panel().span().first(),
                                Period.earlier(end, file.panel().span().last())))));
    summed.filter(unused -> first.isPresent()).ifPresent(others::add);
    return withDated(
        join(main.with(panel), others),
        files,
        dated,
        panel.span().last().since(main.panel().span().last()));
  }

  /**
   * What a file adds besides newer values. On a day, a release that is not yet out adds nothing.
   */
  private Optional<Loaded.Periodic> rest(
      Loaded.Periodic whole, Optional<Loaded.Periodic> shown, List<String> newer, Panel main) {
    List<String> early =
        day.isEmpty()
            ? List.of()
            : shown.orElse(whole).panel().names().stream()
                .filter(
                    name -> !newer.contains(name) && Dataset.find(name, main.names()).isPresent())
                .toList();
    if (!early.isEmpty()) {
      console.warn(
          Text.format(
              "%s: by the delays of publication, no value of %s newer than the panel's was out on %s. If one was, set data.delays",
              whole.source(), Text.some(early), day.get()));
    }
    return shown
        .map(
            file ->
                file.with(
                    file.panel()
                        .select(
                            file.panel().names().stream()
                                .filter(name -> !newer.contains(name) && !early.contains(name))
                                .toList())))
        .filter(file -> file.panel().width() > 0);
  }

  private void warnOfUnknownNames(List<Loaded> files) {
    List<String> names =
        files.stream()
            .flatMap(
                file ->
                    file instanceof Loaded.Dated days
                        ? days.series().stream().map(DatedSeries::name)
                        : ((Loaded.Periodic) file).panel().names().stream())
            .toList();
    List<String> unknown =
        options.calendar().named().stream()
            .filter(name -> Dataset.find(name, names).isEmpty())
            .toList();
    if (!unknown.isEmpty() && files.size() > 1) {
      console.warn(
          "data.delays or data.twins names series that no file has: " + Text.some(unknown));
    }
  }

  /** A vintage with no more than the slower series of some other files. */
  public Dataset ofVintage(Loaded.Periodic main, List<Loaded> beside) {
    return join(
        main,
        beside.stream()
            .filter(Loaded.Periodic.class::isInstance)
            .flatMap(file -> shown((Loaded.Periodic) file).stream())
            .filter(file -> frequency(file).perYear() < frequency(main).perYear())
            .toList());
  }

  private static Frequency frequency(Loaded.Periodic file) {
    return Frequencies.of("", file.panel(), Console.silent()).panel().frequency();
  }

  private Dataset join(Loaded.Periodic main, List<Loaded.Periodic> others) {
    PanelReader reader = new PanelReader(options, console);
    return new Joining(console, day.isPresent())
        .of(Stream.concat(Stream.of(main), others.stream()).map(reader::interpret).toList());
  }

  private void add(DatedSeries series, Loaded file, List<DatedSeries> all) {
    if (all.stream().anyMatch(one -> one.name().equalsIgnoreCase(series.name()))) {
      console.warn(
          file.source() + ": " + series.name() + " is left out, since an earlier file has it too");
    } else {
      series
          .until(
              day.map(last -> last.minusDays(options.calendar().delay(series)))
                  .orElse(series.last()))
          .ifPresent(all::add);
    }
  }

  /** What a file showed on the day; nothing if it showed no value. */
  private Optional<Loaded.Periodic> shown(Loaded.Periodic file) {
    Optional<ReleaseTable> table = ReleaseTable.of(file);
    if (table.isPresent()) {
      return table.get().on(day.orElse(LocalDate.MAX), options.tcodes().value());
    }
    if (day.isEmpty()) {
      return Optional.of(file);
    }
    Panel all = file.panel();
    Frequencies seen = Frequencies.of("", all, Console.silent());
    Map<String, Period> edges = new HashMap<>();
    for (Series series : all.series()) {
      Frequency own =
          seen.panel().names().contains(series.name())
              ? seen.panel().frequency()
              : Frequency.QUARTERLY;
      edges.put(
          series.name(),
          Period.holding(day.get().minusDays(options.calendar().delay(series, own)), own));
    }
    Panel cut = all.within(new Edges(all.span().last(), all.span().last(), edges));
    Map<String, Period> last = cut.lastObserved();
    return last.values().stream()
        .reduce(Period::later)
        .map(end -> file.with(cut.select(last.keySet()).slice(new Span(all.span().first(), end))));
  }

  /**
   * A monthly series that the panel lacks and that is ahead of it, as a survey is, also informs it.
   */
  private List<DatedSeries> ahead(Loaded.Periodic file, Panel main) {
    List<DatedSeries> all = new ArrayList<>();
    for (Panel one :
        options.forOutlook() && frequency(file) == Frequency.MONTHLY
            ? file.panel().split()
            : List.<Panel>of()) {
      SortedMap<LocalDate, Double> values = new TreeMap<>();
      one.span().periods().forEach(month -> values.put(month.firstDay(), one.value(0, month)));
      DatedSeries.of(one.series(0).name(), values)
          .filter(
              series ->
                  series.last().isAfter(main.span().last().lastDay())
                      && Dataset.find(series.name(), main.names()).isEmpty())
          .ifPresent(all::add);
    }
    return all;
  }

  private Dataset withDated(
      Dataset data, List<Loaded> files, List<DatedSeries> all, int rowsAdded) {
    List<DatedSeries> dated = all.stream().map(series -> withTwin(series, data)).toList();
    Optional<LocalDate> label =
        day.or(
            () ->
                dated.stream()
                    .filter(one -> one.cadence() != DatedSeries.Cadence.MONTHLY)
                    .map(one -> one.last().plusDays(options.calendar().delay(one)))
                    .max(Comparator.naturalOrder()));
    // On a given day, nothing that came after it may show, not even in a checksum.
    String sha256 =
        day.isPresent()
            ? Store.sha256(content(data, dated, day.get()))
            : files.stream()
                .map(Loaded::sha256)
                .reduce((a, b) -> Store.sha256((a + b).getBytes(UTF_8)))
                .orElseThrow();
    return data.with(
        sha256,
        new Dataset.Recent(
            dated, label.map(LocalDate::toString).orElse(""), day.isPresent(), rowsAdded));
  }

  private static byte[] content(Dataset data, List<DatedSeries> dated, LocalDate day) {
    StringBuilder text = new StringBuilder(day.toString());
    Stream.concat(data.panel().split().stream(), data.quarterly().panels().stream())
        .forEach(one -> text.append(one.series(0).name()).append(Arrays.toString(one.values(0))));
    dated.forEach(
        one -> text.append(one.name()).append(one.last()).append(Arrays.toString(one.values())));
    return text.toString().getBytes(UTF_8);
  }

  /** Where the panel lacks a twin that is declared, one is looked for as usual. */
  private DatedSeries withTwin(DatedSeries series, Dataset data) {
    Optional<String> declared = Optional.ofNullable(options.calendar().twins().get(series.name()));
    if (declared.filter("none"::equalsIgnoreCase).isPresent()) {
      return series;
    }
    if (declared.isPresent()
        && data.find(declared.get()).isEmpty()
        && options.calendar().named().stream().anyMatch(series.name()::equalsIgnoreCase)) {
      console.warn(
          "the twin "
              + Text.quote(declared.get())
              + " is not in "
              + data.source()
              + "; "
              + Text.suggest(declared.get(), data.panel().names()));
    }
    return series.twinOf(
        declared
            .flatMap(data::find)
            .or(() -> Twins.find(series, data.panel()).map(Series::name))
            .orElse(""));
  }
}
