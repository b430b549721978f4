package org.fmmde.pipeline.input;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.FirstReleases;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.simulation.SimulatedPanel;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.pipeline.input.series.Proposals;
import org.fmmde.transforms.storage.Store;

/**
 * A panel, and where it came from.
 *
 * @param source its name in messages
 * @param transformed whether the values are transformed already, and not levels
 * @param quarterly the quarterly series beside a monthly panel, each of which ends with its last
 *     value. They are targets only
 * @param firstReleases by name, for those of them that come from a table of vintages
 */
public record Dataset(
    String source,
    String sha256,
    boolean simulated,
    Panel panel,
    boolean transformed,
    List<Panel> quarterly,
    Map<String, FirstReleases> firstReleases,
    Uncoded uncoded,
    Recent recent) {

  /**
   * What is newer than the panel's own file.
   *
   * @param day that of the outlook; empty where it has none but its vintage
   * @param given whether that day was asked for, and is not merely that of the newest value
   * @param rowsAdded those that newer values of its series have added to the panel
   */
  public record Recent(List<DatedSeries> dated, String day, boolean given, int rowsAdded) {
    static final Recent NONE = new Recent(List.of(), "", false, 0);
  }

  /** The same data under another checksum, with what is newer. */
  public Dataset with(String checksum, Recent newer) {
    return new Dataset(
        source, checksum, simulated, panel, transformed, quarterly, firstReleases, uncoded, newer);
  }

  /**
   * The series for which neither the user, the file nor FRED-MD gives a code.
   *
   * @param proposed whether their codes come from their values, and are not just 1
   */
  public record Uncoded(List<String> names, boolean proposed) {}

  /** The same data, with each proposed code taken from the rows up to a period alone. */
  public Dataset withCodesKnownAt(Period last, Console console) {
    if (!uncoded.proposed()) {
      return this;
    }
    Panel coded = Proposals.apply(panel, uncoded.names(), last, console);
    Period quarter = last.plus(-1).lastComplete(Frequency.QUARTERLY);
    List<Panel> slower =
        quarterly.stream()
            .map(one -> Proposals.apply(one, uncoded.names(), quarter, console))
            .toList();
    return new Dataset(
        source, sha256, simulated, coded, transformed, slower, firstReleases, uncoded, recent);
  }

  /** The same data with a change to its panel, and to each quarterly series. */
  public Dataset map(UnaryOperator<Panel> change) {
    List<Panel> slower = quarterly.stream().map(change).toList();
    return new Dataset(
        source,
        sha256,
        simulated,
        change.apply(panel),
        transformed,
        slower,
        firstReleases,
        uncoded,
        recent);
  }

  /** The names of all series, the quarterly ones included. */
  public List<String> names() {
    return Stream.concat(panel.names().stream(), quarterlyNames().stream()).toList();
  }

  public List<String> quarterlyNames() {
    return quarterly.stream().map(one -> one.series(0).name()).toList();
  }

  /**
   * Each of some single series up to its last value that is no later than a period, if it has one.
   */
  public static List<Panel> until(List<Panel> series, Period limit) {
    return series.stream().flatMap(one -> one.upToLastValue(limit).stream()).toList();
  }

  /** Those of some single series that have one of some names. */
  public static List<Panel> select(List<Panel> series, Collection<String> names) {
    return series.stream().filter(one -> names.contains(one.series(0).name())).toList();
  }

  /** The name of a quarterly series beside the monthly panel, found as {@link #find} does. */
  public Optional<String> findQuarterly(String name) {
    return find(name, quarterlyNames());
  }

  /**
   * A simulated panel. It is the same for every run of a width: the seed of a run is the
   * bootstrap's alone.
   */
  public static Dataset simulated(int width) {
    Panel panel = SimulatedPanel.of(width, 1);
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * width * panel.span().length());
    DoubleBuffer values = bytes.asDoubleBuffer();
    panel.split().forEach(one -> values.put(one.values(0)));
    return new Dataset(
        "a simulated panel",
        Store.sha256(bytes.array()),
        true,
        panel,
        false,
        List.of(),
        Map.of(),
        new Uncoded(List.of(), false),
        Recent.NONE);
  }

  /**
   * The panel's name for a series, whatever its letter case, and under its earlier or later name in
   * FRED-MD.
   */
  public Optional<String> find(String name) {
    return find(name, panel.names());
  }

  /** The same among any names. */
  public static Optional<String> find(String name, Collection<String> names) {
    Function<String, Optional<String>> present =
        wanted -> names.stream().filter(wanted::equalsIgnoreCase).findFirst();
    return present
        .apply(FredSeries.spelling(name))
        .or(() -> present.apply(name))
        .or(() -> FredSeries.find(name).map(FredSeries.Entry::twin).flatMap(present));
  }

  /** The series that the user lists, in the panel's order. */
  public List<String> named(Placed<List<String>> names) {
    List<String> found = new ArrayList<>();
    for (String name : names.value()) {
      String unknown = "unknown series " + Text.quote(name) + " in " + source + "; ";
      found.add(find(name).orElseThrow(() -> names.problem(unknown + Text.suggest(name, names()))));
    }
    return panel.select(found).names();
  }
}
