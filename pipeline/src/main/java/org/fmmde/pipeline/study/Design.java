package org.fmmde.pipeline.study;

import java.util.Collections;
import java.util.List;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Windows;
import org.fmmde.model.evaluation.Evaluator;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.scope.ScopeOptions;
import org.fmmde.transforms.Fanout;

/**
 * A study, checked against its data.
 *
 * @param headline the targets that summaries show
 */
record Design(
    Scope scope,
    List<String> targets,
    List<String> headline,
    Windows windows,
    Cleaning cleaning,
    Selection selection,
    Evaluator evaluator) {

  static Design of(Settings settings, Dataset data, Console console) {
    MethodSettings method = new MethodSettings(settings);
    Windows windows = method.windows();
    Scope scope = Scope.of(ScopeOptions.of(settings), data, console);
    List<String> targets = scope.targets();
    scope.warnOfWideWindows(windows.length(), method.lineup(), console);
    Span possible = scope.origins(windows);
    Period last =
        Period.later(possible.first(), possible.last().plus(-Collections.max(method.horizons())));
    Period first = Period.earlier(last, possible.first().plus(method.validation().length() - 1));
    Setting origins = settings.get(Key.ORIGINS, new Span(first, last));
    Span reported = origins.as(Span::parse);
    if (reported.first().frequency() != possible.first().frequency()
        || !possible.contains(reported.first())
        || !possible.contains(reported.last())) {
      throw origins.problem(
          reported
              + " is outside the data. With the sample "
              + scope.sample()
              + " and windows of "
              + windows.length()
              + ", origins may be in "
              + possible
              + "; set them with --origins");
    }
    scope.warnOfShortfalls(
        method.lineup(), scope.frame(windows, targets), reported.first(), console);
    return new Design(
        scope,
        targets,
        scope.headline(targets),
        windows,
        method.cleaning(),
        method.selection(reported),
        EvaluationSettings.evaluator(settings, scope));
  }

  /** Every fit, those that only serve to choose k0 included. */
  Fanout fanout() {
    Span origins =
        new Span(
            selection.firstNeeded(windows.firstOrigin(scope.sample())),
            selection.reported().last());
    return Fanout.of(selection.lineup(), scope.frame(windows, targets), origins.periods());
  }
}
