package org.fmmde.pipeline.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Span;
import org.fmmde.model.evaluation.Evaluator;
import org.fmmde.model.evaluation.SubPeriod;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.scope.Scope;

/** Turns the {@code evaluation} section into an {@link Evaluator}. */
final class EvaluationSettings {
  private static final List<Evaluator.Pair> USUAL_PAIRS =
      List.of(
          pair("fmmde-st", "fmmde-ratio"),
          pair("fmmde-st", "sw"),
          pair("fmmde-ratio", "sw"),
          pair("combined", "ar"),
          pair("blend", "ar"));

  private EvaluationSettings() {}

  private static Evaluator.Pair pair(String model, String against) {
    return new Evaluator.Pair(new ModelId(model), new ModelId(against));
  }

  static Evaluator evaluator(Settings settings, Scope scope) {
    MethodSettings method = new MethodSettings(settings);
    Setting window = settings.get(Key.FLUCTUATION_WINDOW);
    if (window.integer(3, Limits.PERIODS) % 2 == 0) {
      throw window.problem(
          "a centred window must be odd; use " + (window.integer(3, Limits.PERIODS) + 1));
    }
    List<String> targets = scope.targets();
    boolean all =
        settings.get(Key.FLUCTUATION_TARGETS).choice(List.of("headline", "all")).equals("all");
    return new Evaluator(
        method.lineup(),
        pairs(settings.get(Key.FLUCTUATION_PAIRS), method.lineup().ids()),
        all ? targets : scope.headline(targets),
        window.integer(3, Limits.PERIODS),
        periods(settings.get(Key.EVALUATION_PERIODS), scope),
        settings.get(Key.SET_REPLICATES).integer(99, 99_999),
        method.seed());
  }

  private static List<Evaluator.Pair> pairs(Setting setting, List<ModelId> models) {
    if (setting.is("auto")) {
      return USUAL_PAIRS.stream()
          .filter(pair -> models.contains(pair.model()) && models.contains(pair.against()))
          .toList();
    }
    return setting.items().stream()
        .map(
            item -> {
              List<ModelId> two =
                  Arrays.stream(item.split("/", -1))
                      .map(
                          name ->
                              new Setting(
                                      setting.key(), List.of(name.strip()), false, setting.place())
                                  .choice(models))
                      .toList();
              if (two.size() != 2) {
                throw setting.problem(Text.quote(item) + " is not a pair such as fmmde-st/sw");
              }
              return new Evaluator.Pair(two.get(0), two.get(1));
            })
        .toList();
  }

  /** A simulated economy has no NBER dates. */
  private static List<SubPeriod> periods(Setting setting, Scope scope) {
    return setting
        .each()
        .<SubPeriod>flatMap(
            item -> {
              if (item.is("none") || (item.is("nber") && scope.data().simulated())) {
                return Stream.of();
              }
              if (item.is("nber")) {
                return Stream.of(new SubPeriod.Cycle(true), new SubPeriod.Cycle(false));
              }
              Span span = item.as(Span::parse);
              if (span.first().frequency() != scope.sample().first().frequency()) {
                throw item.problem(
                    span + " does not suit " + scope.sample().first().frequency() + " data");
              }
              return Stream.of(new SubPeriod.Origins(span));
            })
        .toList();
  }
}
