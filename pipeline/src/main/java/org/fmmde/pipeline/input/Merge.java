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
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.FirstReleases;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.timely.Signals;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.series.Remarks;
import org.fmmde.transforms.storage.Store;

/**
 * Makes one dataset of some files, from the values that each had published by one day. The first
 * file at the highest frequency is the panel, and is taken whole.
 */
public record Merge(ReadOptions options, Console console) {
  /** A file this short is one release, and no panel. */
  private static final int FEW_ROWS = 12;

  /** By the user's day, or else by {@link #dayOf the files' own}. */
  public Dataset of(List<Loaded> files) {
    return merge(files, Optional.ofNullable(options.calendar().asOf()));
  }

  /** By a given day. With {@link LocalDate#MAX}, everything counts. */
  public Dataset on(LocalDate day, List<Loaded> files) {
    return merge(files, Optional.of(day));
  }

  /**
   * A vintage as it came out, with only the slower series of some other files, under its own
   * checksum.
   */
  public Dataset ofVintage(Loaded.Periodic vintage, List<Loaded> beside) {
    List<Publications> parts = new ArrayList<>(Publications.of(vintage, options, console));
    Loaded.Periodic panel = (Loaded.Periodic) parts.get(0).all();
    published(beside).stream().filter(part -> isSlower(part.all(), panel)).forEach(parts::add);
    return merge(parts, Optional.of(vintageOf(panel).lastDay()), vintage)
        .with(vintage.sha256(), Dataset.Recent.NONE);
  }

  private List<Publications> published(List<Loaded> files) {
    return files.stream()
        .flatMap(file -> Publications.of(file, options, console).stream())
        .toList();
  }

  private Dataset merge(List<Loaded> files, Optional<LocalDate> asOf) {
    List<Publications> parts = published(files);
    List<String> names = parts.stream().flatMap(part -> part.all().names().stream()).toList();
    List<String> unknown =
        options.calendar().named().stream()
            .filter(name -> Dataset.find(name, names).isEmpty())
            .toList();
    if (!unknown.isEmpty() && files.size() > 1) {
      console.warn(
          "data.delays or data.twins names series that no file has: " + Text.some(unknown));
    }
    Loaded named =
        files.stream().filter(Loaded.Dated.class::isInstance).findFirst().orElse(files.get(0));
    Dataset data = merge(parts, asOf, named);
    // On a given day, nothing that came after it may show, not even in a checksum.
    return data.with(
        asOf.isPresent()
            ? Store.sha256(content(data))
            : files.stream()
                .map(Loaded::sha256)
                .reduce((a, b) -> Store.sha256((a + b).getBytes(UTF_8)))
                .orElseThrow(),
        data.recent());
  }

  /**
   * The merge itself.
   *
   * @param named the file that lends its name to a panel that is made of weekly or daily series
   */
  private Dataset merge(List<Publications> parts, Optional<LocalDate> asOf, Loaded named) {
    Optional<Publications> first =
        parts.stream()
            .filter(part -> part.all() instanceof Loaded.Periodic)
            .min(
                Comparator.<Publications>comparingInt(part -> -part.all().frequency().perYear())
                    .thenComparing(Merge::isOneRelease));
    Optional<Loaded.Periodic> own = first.map(part -> panelOf(part, asOf));
    List<Publications> others = new ArrayList<>(parts);
    first.ifPresent(others::remove);
    LocalDate day = asOf.or(() -> own.map(panel -> dayOf(panel, others))).orElse(LocalDate.MAX);
    List<Loaded> known = new ArrayList<>();
    for (Publications part : others) {
      own.map(panel -> shown(part, panel, day, asOf.isPresent()))
          .orElseGet(() -> part.on(day))
          .ifPresent(known::add);
    }
    DatedSources dated = DatedSources.of(known, options, console);
    Optional<Loaded.Periodic> summaries =
        dated.summaries(named, own.map(Loaded::frequency).orElse(Frequency.MONTHLY));
    if (own.isEmpty() && summaries.isEmpty()) {
      throw new InputException(
          named.source()
              + " holds only weekly or daily values. Give a monthly or quarterly panel too, or make a monthly series of one with --set data.monthly=NAME=mean");
    }
    Loaded.Periodic main = own.orElseGet(summaries::orElseThrow);
    summaries.filter(unused -> own.isPresent()).ifPresent(known::add);
    JoinedPanel joined = new JoinedPanel(main, known, options, console);
    Map<String, FirstReleases> firstReleases = new HashMap<>();
    others.stream()
        .filter(part -> isSlower(part.all(), main))
        .forEach(part -> firstReleases.putAll(part.firstReleases(day)));
    Dataset data = joined.dataset(firstReleases);
    return data.with(
        "",
        new Dataset.Recent(
            dated.withTwins(joined.ahead(), data),
            asOf.or(() -> label(others, main, day)).map(LocalDate::toString).orElse(""),
            asOf.isPresent(),
            data.panel().span().last().since(main.panel().span().last())));
  }

  private static boolean isOneRelease(Publications part) {
    return part instanceof VintageTable
        || ((Loaded.Periodic) part.all()).panel().span().length() <= FEW_ROWS;
  }

  private static boolean isSlower(Loaded file, Loaded panel) {
    return file.frequency().perYear() < panel.frequency().perYear();
  }

  /** Whether some series count by the days of their releases even where no day is asked for. */
  private static boolean isRelease(Publications part, Loaded panel) {
    return part instanceof VintageTable || isSlower(part.all(), panel);
  }

  private static Period vintageOf(Loaded.Periodic panel) {
    return VintageNames.dateOf(panel.source(), panel.panel().span().last());
  }

  /** A table of vintages that serves as the panel is read on the day too. */
  private static Loaded.Periodic panelOf(Publications part, Optional<LocalDate> asOf) {
    LocalDate day = asOf.filter(unused -> part instanceof VintageTable).orElse(LocalDate.MAX);
    String absent = "%s has no vintage from %s or before. Name a later day";
    return (Loaded.Periodic)
        part.on(day)
            .orElseThrow(() -> new InputException(Text.format(absent, part.all().source(), day)));
  }

  /**
   * The day where none is given: the last of the vintage's month, or that of the newest value in a
   * file that is {@link #isCurrent}.
   */
  private LocalDate dayOf(Loaded.Periodic panel, List<Publications> others) {
    return Stream.concat(
            Stream.of(vintageOf(panel).lastDay()),
            others.stream().filter(part -> isCurrent(part, panel)).map(Publications::newest))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /**
   * Whether a file was given to bring the panel up to date. Weekly and daily values are, and so are
   * newer values of its own series. Any other file is if it ends about when the panel does. One
   * from long after only lends its series to an old vintage.
   */
  private boolean isCurrent(Publications part, Loaded.Periodic panel) {
    if (isRelease(part, panel)) {
      return !isBeside(part, panel) && !part.newest().isAfter(vintageOf(panel).plus(1).lastDay());
    }
    return !(part.all() instanceof Loaded.Periodic file)
        || file.panel().span().last().since(panel.panel().span().last()) <= Signals.MOST_PERIODS
        || (options.forOutlook() && !JoinedPanel.newer(panel.panel(), file.panel()).isEmpty());
  }

  /** Whether some series stand in the panel's own table. */
  private static boolean isBeside(Publications part, Loaded.Periodic panel) {
    return part.all().sha256().equals(panel.sha256());
  }

  /**
   * What a file adds to a panel on a day. A study has no day, so only revisions and slower series
   * are cut for it.
   */
  private Optional<Loaded> shown(
      Publications part, Loaded.Periodic panel, LocalDate day, boolean given) {
    if ((isBeside(part, panel) && !(given && part instanceof VintageTable))
        || !(options.forOutlook() || isRelease(part, panel))) {
      return Optional.of(part.all());
    }
    Optional<Loaded> shown = part.on(day);
    if (!given && part.newest().isAfter(day)) {
      console.warn(
          Text.format(
              "%s: what was published after %s is left out, since %s is from that time%s",
              part.all().source(),
              day,
              panel.source(),
              options.forOutlook() ? ". For a later day, give --as-of" : ""));
    } else if (part instanceof Publications.Delayed && part.all() instanceof Loaded.Periodic file) {
      List<String> early = new ArrayList<>(JoinedPanel.newer(panel.panel(), file.panel()));
      shown.ifPresent(
          out ->
              early.removeAll(JoinedPanel.newer(panel.panel(), ((Loaded.Periodic) out).panel())));
      String none =
          "%s: by the delays of publication, no value of %s newer than the panel's was out on %s. If one was, set data.delays";
      Remarks.about(early, console, none, file.source(), early, day);
    }
    return shown;
  }

  /**
   * An outlook is named by its day where it knows weekly or daily values, or a dated release from
   * after its vintage in another file.
   */
  private static Optional<LocalDate> label(
      List<Publications> others, Loaded.Periodic panel, LocalDate day) {
    return others.stream()
        .filter(part -> !part.newest().isAfter(day))
        .filter(
            part ->
                part.all() instanceof Loaded.Dated
                    || (isRelease(part, panel)
                        && !isBeside(part, panel)
                        && part.newest().isAfter(vintageOf(panel).lastDay())))
        .map(Publications::newest)
        .max(Comparator.naturalOrder());
  }

  private static byte[] content(Dataset data) {
    StringBuilder text = new StringBuilder(data.recent().day());
    Stream.concat(data.panel().split().stream(), data.quarterly().stream())
        .forEach(one -> text.append(one.series(0).name()).append(Arrays.toString(one.values(0))));
    data.recent()
        .dated()
        .forEach(
            one ->
                text.append(one.name()).append(one.last()).append(Arrays.toString(one.values())));
    return text.toString().getBytes(UTF_8);
  }
}
