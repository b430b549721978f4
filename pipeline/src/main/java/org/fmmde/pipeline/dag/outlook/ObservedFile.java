package org.fmmde.pipeline.dag.outlook;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Units;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.identity.AccountingIdentity;
import org.fmmde.model.track.VintagePlan;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Chunk;

/** The file of the targets' recent values, as one vintage has them. */
final class ObservedFile {
  private static final int YEARS_SHOWN = 5;

  private ObservedFile() {}

  /** It starts some years before the oldest vintage whose forecasts it holds outcomes for. */
  static Chunk of(Vintage vintage, Period oldest) {
    List<ObservedRow> rows = new ArrayList<>();
    for (VintagePlan.Target target : vintage.plan().targets()) {
      Period last = target.origins().last();
      Period from = Period.earlier(Period.of(last.frequency(), oldest.year(), 1), last);
      add(vintage.known(), vintage.outcomes(target.series()), from, last, rows);
    }
    InformationSet known = vintage.known();
    Stream<Panel> defined =
        vintage.questions().identities().all().stream()
            .filter(AccountingIdentity::defines)
            .map(one -> one.history(known))
            .flatMap(one -> one.upToLastValue(one.span().last()).stream());
    for (Panel other :
        Stream.concat(known.slower().stream().map(known::levels), defined).toList()) {
      InformationSet own = InformationSet.of(other, false, 0);
      Period last = own.edges().end();
      add(own, Outcomes.of(own.transformed(), 0), last, last, rows);
    }
    return ObservedRow.TABLE.whole(rows);
  }

  private static void add(
      InformationSet known, Outcomes outcomes, Period from, Period last, List<ObservedRow> rows) {
    Series target = outcomes.series();
    Period first =
        Period.later(from.plus(-YEARS_SHOWN * last.frequency().perYear()), outcomes.first());
    for (Period period : new Span(first, last).periods()) {
      int t = period.since(outcomes.first());
      Units units = Units.at(known, target, period);
      rows.add(
          new ObservedRow(
              target.name(),
              target.tcode(),
              period,
              outcomes.y()[t],
              outcomes.filled().get(t),
              known.hasLevels() ? units.latestValue() : outcomes.y()[t],
              units.last()));
    }
  }
}
