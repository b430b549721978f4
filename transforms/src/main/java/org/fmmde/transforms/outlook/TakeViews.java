package org.fmmde.transforms.outlook;

import java.util.List;
import java.util.Map;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.model.outlook.FitResults;
import org.fmmde.transforms.Fusable;

/** Fans a joint forecast out to its four views, and gathers them in an outlook. */
public final class TakeViews extends Fusable<JointVintage, Outlook> {
  private final Summarise summary;
  private final boolean keepsDraws;

  private TakeViews(Summarise summary, boolean keepsDraws) {
    super(Outlook.class);
    this.summary = summary;
    this.keepsDraws = keepsDraws;
  }

  /** Passes the draws on too where a vintage asks for them, or where all are to be kept. */
  public static TakeViews of(List<Integer> horizons, boolean keepsDraws) {
    return new TakeViews(Summarise.at(horizons), keepsDraws);
  }

  @Override
  public Outlook process(JointVintage input) {
    return new Outlook(
        input.source(),
        summary.process(input),
        Answers.of(input),
        FindNews.create().process(input),
        DatedEffects.of(
            input.vintage().plan().day(), input.fit(), input.joint(), input.vintage().shown()),
        keepsDraws || input.vintage().questions().draws()
            ? input.joint()
            : input.joint().with(Map.of()),
        keepsDraws ? input.fit().results() : new FitResults());
  }
}
