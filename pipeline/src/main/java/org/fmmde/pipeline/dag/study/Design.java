package org.fmmde.pipeline.dag.study;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Windows;
import org.fmmde.model.evaluation.Evaluator;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Method;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.transforms.fit.Fanout;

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

  static Design of(
      Method method,
      Scope scope,
      Optional<Placed<Span>> origins,
      EvaluationOptions evaluation,
      Console console) {
    Windows windows = method.windows();
    List<String> targets = scope.targets();
    scope.warnOfWideWindows(windows.length(), method.lineup(), console);
    Span reported =
        origins
            .map(given -> checked(given, scope, windows))
            .orElseGet(() -> usualOrigins(method, scope.origins(windows)));
    scope.warnOfShortfalls(
        method.lineup(), scope.frame(windows, targets), reported.first(), console);
    return new Design(
        scope,
        targets,
        scope.headline(targets),
        windows,
        method.cleaning(),
        method.selection(reported),
        evaluation.evaluator(method, scope));
  }

  /** The origins from the end of the first validation period to the last with every outcome. */
  private static Span usualOrigins(Method method, Span possible) {
    Period last =
        Period.later(possible.first(), possible.last().plus(-Collections.max(method.horizons())));
    return new Span(
        Period.earlier(last, possible.first().plus(method.validation().length() - 1)), last);
  }

  /** The user's origins, each of which must have a whole window. */
  private static Span checked(Placed<Span> origins, Scope scope, Windows windows) {
    Span possible = scope.origins(windows);
    Span reported = origins.value();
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
    return reported;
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
