package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Period;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.model.explain.Move;
import org.fmmde.model.explain.PathBasis;
import org.fmmde.transforms.Stages;
import org.jspecify.annotations.Nullable;

/** Sets each outlook beside the one that it follows, which completes its news. */
public final class CompareWithEarlier
    extends PTransform<PCollection<Outlook>, PCollection<CompareWithEarlier.Result>> {
  private final transient PCollection<Predecessor> outside;

  /**
   * An outlook, and what has changed.
   *
   * @param since the vintage that it follows; null where there is none
   * @param sinceDay the day of that outlook; empty where it has none
   */
  public record Result(
      Outlook outlook,
      @Nullable Period since,
      String sinceDay,
      List<EarlierOutlook.Change> changes,
      List<Move.Explained> news)
      implements Serializable {}

  private CompareWithEarlier(PCollection<Predecessor> outside) {
    this.outside = outside;
  }

  /** Looks among the job's own outlooks, and some from before it. */
  public static CompareWithEarlier among(PCollection<Predecessor> outside) {
    return new CompareWithEarlier(outside);
  }

  @Override
  public PCollection<Result> expand(PCollection<Outlook> outlooks) {
    PCollection<Predecessor> inside =
        Stages.map(
            outlooks,
            "AsEarlier",
            Predecessor.class,
            one ->
                new Predecessor(
                    one.source().assignment().id(),
                    EarlierOutlook.of(
                        one.source().vintage().known().date(),
                        one.summary(),
                        one.source().basis(),
                        one.dated())));
    return Stages.flatMapWithAll(
        outlooks,
        Stages.both("All", outside, inside),
        "Compare",
        Result.class,
        (one, all) -> List.of(compare(one, Predecessor.of(one.source().assignment(), all))));
  }

  /** The work on one outlook. */
  public static Result compare(Outlook outlook, Optional<EarlierOutlook> earlier) {
    return earlier
        .map(one -> compare(outlook, one))
        .orElseGet(() -> new Result(outlook, null, "", List.of(), List.of()));
  }

  private static Result compare(Outlook outlook, EarlierOutlook earlier) {
    PathBasis now = outlook.source().basis();
    PathBasis then = earlier.basis();
    return new Result(
        outlook,
        earlier.vintage(),
        earlier.dated().day(),
        earlier.changes(outlook.source().vintage().known().date(), outlook.summary().forecasts()),
        Move.explain(
            outlook.news().moves(),
            earlier.dated().removeFrom(earlier.means()),
            outlook.dated().removeFrom(outlook.summary().means()),
            now != null && then != null && now.method().equals(then.method()),
            quantity -> outlook.dated().since(earlier.dated(), quantity)));
  }
}
