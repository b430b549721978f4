package org.fmmde.transforms.outlook;

import java.util.List;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.transforms.Fusable;

/** Fans a joint forecast out to its four views, and gathers them in an outlook. */
public final class TakeViews extends Fusable<JointVintage, Outlook> {
  private final Summarise summary;
  private final EvaluateScenarios scenarios;
  private final EvaluateEvents events;
  private final FindNews news;

  private TakeViews(
      Summarise summary, EvaluateScenarios scenarios, EvaluateEvents events, FindNews news) {
    super(Outlook.class);
    this.summary = summary;
    this.scenarios = scenarios;
    this.events = events;
    this.news = news;
  }

  public static TakeViews of(
      Summarise summary, EvaluateScenarios scenarios, EvaluateEvents events, FindNews news) {
    return new TakeViews(summary, scenarios, events, news);
  }

  @Override
  public Outlook process(JointVintage input) {
    return new Outlook(
        input.source(),
        summary.process(input),
        scenarios.process(input).outcomes(),
        events.process(input).chances(),
        news.process(input),
        DatedEffects.of(
            input.vintage().plan().day(), input.fit(), input.joint(), input.vintage().shown()),
        input.vintage().questions().draws()
            ? List.copyOf(input.joint().shown(input.vintage().shown()).paths().values())
            : List.of(),
        input.joint().absent());
  }
}
