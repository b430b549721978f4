package org.fmmde.pipeline.report;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.forecast.ModelId;

/** The models in plain words. A plug-in is known by its id alone. */
public final class ModelNames {
  private record Name(String title, String gist) {}

  private static final Map<String, Name> NAMES =
      Map.of(
          "ar",
              new Name(
                  "Autoregression", "It uses the series' own past alone, and is the benchmark."),
          "sw", new Name("Stock-Watson", "It adds the panel's principal components."),
          "lyb",
              new Name("Lam-Yao-Bathia", "It adds the factors that are correlated with the past."),
          "fmmde-ratio",
              new Name(
                  "FMMDE by ratio",
                  "It adds the factors that the past predicts, counted by a ratio of eigenvalues."),
          "fmmde-st",
              new Name(
                  "FMMDE by test",
                  "It adds the factors that the past predicts, counted by a bootstrap test."),
          "combined",
              new Name("Simple combination", "It takes a mean of some regressions' forecasts."),
          "analogue",
              new Name(
                  "Analogue model", "It learns most from past periods that resemble the present."),
          "bvar",
              new Name(
                  "Bayesian VAR", "It regresses every series on the past of all, with shrinkage."),
          "blend",
              new Name(
                  "Blend",
                  "It takes a weighted mean of the analogue model, the Bayesian VAR and FMMDE."));

  private ModelNames() {}

  public static String of(ModelId model) {
    return Optional.ofNullable(NAMES.get(model.name())).map(Name::title).orElse(model.name());
  }

  /** The name as it stands in the middle of a sentence. */
  public static String mention(ModelId model) {
    String title = of(model);
    return switch (model.name()) {
      case "ar", "combined", "analogue", "blend" -> "the " + StringUtils.uncapitalize(title);
      case "bvar" -> "the " + title;
      default -> title;
    };
  }

  /** What each of some models is, and what the files call it. */
  public static Report.Section glossary(Stream<ModelId> models) {
    List<String> known = models.map(ModelId::name).distinct().filter(NAMES::containsKey).toList();
    return Report.Section.of(
        "The models",
        "FMMDE stands for factor models with martingale difference errors.",
        Sheet.of("What each model does", known)
            .label("Model", id -> Objects.requireNonNull(NAMES.get(id)).title())
            .label("In the files", id -> id)
            .label("What it does", id -> Objects.requireNonNull(NAMES.get(id)).gist()));
  }
}
