package org.fmmde.transforms.outlook;

import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.outlook.FitResults;
import org.fmmde.model.outlook.Nowcaster;
import org.fmmde.model.outlook.Simulator;
import org.fmmde.transforms.Fusable;

/** The stages from a vintage's selected forecasts, through its joint forecast, to its outlook. */
public final class JointStages {
  private JointStages() {}

  /**
   * Fits the models again at each target's last origin, this time for every series. That is cheap,
   * since the costly parts were kept.
   */
  public static Fusable<Selected, JointVintage> fitOrigins(Lineup lineup, long seed) {
    return stage(
        "FitOrigins",
        source -> {
          JointVintage fitted = JointVintage.of(source, lineup, seed);
          source
              .forecasts()
              .forEach(one -> fitted.fit().at(one.point().origin()).fitAll(one.weights()));
          return fitted;
        });
  }

  /** Draws the lead model's paths of all that is shown or asked about, and other models' own. */
  public static Fusable<JointVintage, JointVintage> simulatePaths() {
    return stage(
        "SimulatePaths",
        one ->
            one.with(Simulator.paths(one.fit(), one.vintage().drawn(), one.source().forecasts())));
  }

  /**
   * Conditions each late series on what the others have shown since, and adds the quarterly ones.
   */
  public static Fusable<JointVintage, JointVintage> nowcast() {
    return stage("Nowcast", one -> one.map(joint -> Nowcaster.of(one.fit(), joint)));
  }

  /**
   * Applies the floors and the identities to the joint forecast, so that every view of it has them.
   */
  public static Fusable<JointVintage, JointVintage> reconcile() {
    return stage("Reconcile", one -> one.map(one.fit()::reconcile));
  }

  /**
   * Gathers the views of a joint forecast in an outlook. It passes the draws on too where a vintage
   * asks for them, or where all are to be kept.
   */
  public static Fusable<JointVintage, Outlook> takeViews(
      List<Integer> horizons, boolean keepsDraws) {
    return Fusable.named("TakeViews", Outlook.class, one -> views(one, horizons, keepsDraws));
  }

  private static Outlook views(JointVintage input, List<Integer> horizons, boolean keepsDraws) {
    Vintage vintage = input.vintage();
    return new Outlook(
        input.source(),
        input.summary(horizons),
        input.answers(),
        input.news(),
        DatedEffects.of(vintage.plan().day(), input.fit(), input.joint(), vintage.shown()),
        keepsDraws || vintage.questions().draws() ? input.joint() : input.joint().with(Map.of()),
        keepsDraws ? input.fit().results() : new FitResults());
  }

  private static <I> Fusable<I, JointVintage> stage(
      String name, SerializableFunction<I, JointVintage> work) {
    return Fusable.named(name, JointVintage.class, work);
  }
}
