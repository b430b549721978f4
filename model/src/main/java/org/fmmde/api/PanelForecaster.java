package org.fmmde.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Windows;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.identity.Identities;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.Catalogue;
import org.fmmde.model.models.analogue.Analogue;
import org.fmmde.model.models.blend.Blend;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.outlook.ChosenWeights;
import org.fmmde.model.outlook.FitInputs;
import org.fmmde.model.question.DeclaredIdentity;
import org.fmmde.model.question.Names;
import org.fmmde.model.question.ShockDefinition;

/**
 * Forecasts every series of a panel from its levels. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * PanelForecast forecast = PanelForecaster.withDefaults().fit(levels, tcodes);
 * double[] nextYear = forecast.forecasts(12);
 * }</pre>
 */
public final class PanelForecaster {
  private static final int LEAST_ROWS = 24;
  private static final int WINDOW = 119;
  private static final List<Integer> K0_GRID = List.of(1, 4, 12);

  private final ForecastModel model;
  private final Period first;
  private final long seed;
  private final Additions more;

  /** What the caller has said beyond the panel's numbers. */
  private record Additions(
      List<String> names,
      List<Panel> quarterly,
      List<DeclaredIdentity> identities,
      List<ShockDefinition> shocks) {}

  private PanelForecaster(ForecastModel model, Period first, long seed, Additions more) {
    this.model = model;
    this.first = first;
    this.seed = seed;
    this.more = more;
  }

  /** The blend, on monthly data, with seed 1. */
  public static PanelForecaster withDefaults() {
    return new PanelForecaster(
        ForecastModel.BLEND,
        new Period(Frequency.MONTHLY, 0),
        1,
        new Additions(List.of(), List.of(), List.of(), List.of()));
  }

  /** Uses another model. */
  public PanelForecaster withModel(ForecastModel other) {
    return new PanelForecaster(other, first, seed, more);
  }

  /** Takes the rows to be quarters. */
  public PanelForecaster withQuarterlyData() {
    return new PanelForecaster(model, first.as(Frequency.QUARTERLY), seed, more);
  }

  /**
   * Dates the first row, as in {@code 1990-01} or {@code 1990Q1}, so that questions can name
   * periods.
   */
  public PanelForecaster withFirstPeriod(String period) {
    return new PanelForecaster(model, Period.parse(period), seed, more);
  }

  /** Seeds the bootstrap of the blend's factor model, and the draws of a series with gaps. */
  public PanelForecaster withSeed(long other) {
    return new PanelForecaster(model, first, other, more);
  }

  /** Names the columns, so that questions can name series. */
  public PanelForecaster withNames(String... names) {
    return with(new Additions(List.of(names), more.quarterly, more.identities, more.shocks));
  }

  /** Adds a quarterly series beside a monthly panel, which is forecast from the monthly paths. */
  public PanelForecaster withQuarterlySeries(
      String name, int tcode, String firstQuarter, double[] levels) {
    Period start = Period.parse(firstQuarter).as(Frequency.QUARTERLY);
    if (levels.length == 0 || !Double.isFinite(levels[levels.length - 1])) {
      throw new InputException("the levels of " + name + " must end with a finite value");
    }
    Panel one =
        Panel.of(
            new Span(start, start.plus(levels.length - 1)),
            List.of(Column.of(new Series(name, Tcode.of(tcode), Series.NO_GROUP), levels.clone())));
    return with(new Additions(more.names, plus(more.quarterly, one), more.identities, more.shocks));
  }

  /** Adds an identity, or defines a series, as in {@code real = rate - prices:yoy}. */
  public PanelForecaster withIdentity(String equation) {
    return with(
        new Additions(
            more.names,
            more.quarterly,
            plus(more.identities, DeclaredIdentity.parse(InputException::new, equation, true)),
            more.shocks));
  }

  /**
   * Defines a shock, for {@link PanelPaths#given(String...)}. Its signs hold for six months.
   *
   * @param moves the series, or the expression, that measures its size
   * @param after the series that do not answer within the period
   */
  public PanelForecaster withShock(
      String name, String moves, List<String> after, List<String> raises, List<String> lowers) {
    ShockDefinition shock =
        new ShockDefinition(
            InputException::new,
            name,
            moves,
            List.copyOf(after),
            List.copyOf(raises),
            List.copyOf(lowers),
            ShockDefinition.USUAL_MONTHS,
            null,
            true,
            "");
    return with(
        new Additions(
            more.names, more.quarterly, more.identities, plus(more.shocks, shock.checked())));
  }

  private PanelForecaster with(Additions others) {
    return new PanelForecaster(model, first, seed, others);
  }

  private static <T> List<T> plus(List<T> some, T another) {
    return Stream.concat(some.stream(), Stream.of(another)).toList();
  }

  /**
   * Fits the model at the last row. Gaps of up to two periods are interpolated.
   *
   * @param levels one array for each period, oldest first, with each series' untransformed value,
   *     or NaN where it is missing
   * @param tcodes each series' FRED-MD transformation code, from 1 to 7
   * @throws IllegalArgumentException where there are fewer than 24 rows, a row's length differs
   *     from the number of codes, a value is infinite, or a code is unknown
   */
  public PanelForecast fit(double[][] levels, int[] tcodes) {
    Panel panel = panel(levels, tcodes);
    int lost = panel.series().stream().mapToInt(one -> one.tcode().order()).max().orElse(0);
    Span sample = new Span(panel.span().first().plus(lost), panel.span().last());
    ModelId id =
        switch (model) {
          case ANALOGUE -> Analogue.ID;
          case BLEND -> Blend.ID;
          case BVAR -> Bvar.ID;
        };
    Lineup lineup =
        new Catalogue(
                new Catalogue.Options(
                    new Estimator(Cleaning.FULL, SequentialTest.withDefaults(), seed),
                    first.frequency().perYear(),
                    K0_GRID))
            .lineup(List.of(id), Optional.empty());
    Frame frame =
        new Frame(
            sample,
            new Windows(Extent.ROLLING, Math.min(WINDOW, sample.length())),
            panel.names(),
            panel.names());
    InformationSet known = InformationSet.of(panel, false, Cleaning.FULL.longestGap());
    known = known.with(known.date(), more.quarterly);
    Names names = new Names("the panel", known, Names.Glossary.NONE);
    Identities identities =
        DeclaredIdentity.resolve(
            more.identities,
            names,
            mistake -> {
              throw mistake;
            },
            dropped -> {
              throw new InputException(dropped.text());
            });
    Map<String, ShockDefinition> shocks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    more.shocks.forEach(shock -> shocks.put(shock.name(), shock));
    return new PanelForecast(
        new FitInputs(lineup, known, frame, ChosenWeights.NONE, identities, seed), names, shocks);
  }

  private List<String> names(int width) {
    List<String> names =
        more.names.isEmpty()
            ? IntStream.range(0, width).mapToObj(i -> "column " + i).toList()
            : more.names;
    Set<String> distinct = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    distinct.addAll(names);
    more.quarterly.forEach(one -> distinct.addAll(one.names()));
    if (names.size() != width || distinct.size() != width + more.quarterly.size()) {
      throw new InputException(
          "each of the "
              + width
              + " columns, and each quarterly series, needs a name of its own; got "
              + Text.some(names));
    }
    if (!more.quarterly.isEmpty()
        && (first.frequency() != Frequency.MONTHLY || first.index() == 0)) {
      throw new InputException(
          "a quarterly series needs a monthly panel that withFirstPeriod has dated");
    }
    return names;
  }

  private Panel panel(double[][] levels, int[] tcodes) {
    if (levels.length < LEAST_ROWS || tcodes.length == 0) {
      throw new InputException(
          "a panel needs at least %d rows and 1 series; got %d rows and %d codes"
              .formatted(LEAST_ROWS, levels.length, tcodes.length));
    }
    for (int t = 0; t < levels.length; t++) {
      if (levels[t].length != tcodes.length) {
        throw new InputException(
            "levels[%d] has %d values, and must have %d, one for each code"
                .formatted(t, levels[t].length, tcodes.length));
      }
      if (Arrays.stream(levels[t]).anyMatch(Double::isInfinite)) {
        throw new InputException(
            "levels[" + t + "] holds an infinity; use NaN for a missing value");
      }
    }
    double[][] columns = Dense.transpose(levels);
    List<String> names = names(tcodes.length);
    return Panel.of(
        new Span(first, first.plus(levels.length - 1)),
        IntStream.range(0, tcodes.length)
            .mapToObj(
                i ->
                    Column.of(
                        new Series(names.get(i), Tcode.of(tcodes[i]), Series.NO_GROUP), columns[i]))
            .toList());
  }
}
