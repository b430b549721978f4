package org.fmmde.model.factor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The forecasting models, in the order of the output files. */
@SuppressWarnings("ImmutableEnumChecker") // Factor models hold no state.
public enum Model {
  /** The benchmark: an autoregression, with no factors. */
  AR("ar", null),
  SW("sw", new StockWatson()),
  LYB("lyb", new LamYaoBathia()),
  FMMDE_RATIO("fmmde-ratio", new FmmdeRatio()),
  FMMDE_ST("fmmde-st", new FmmdeSequential()),
  /** Only ever a member of the combined forecast. */
  RIDGE("ridge", new ShrunkComponents()),
  /** An average of other models' forecasts. */
  COMBINED("combined", null);

  private final String label;
  private final @Nullable FactorModel factorModel;

  Model(String label, @Nullable FactorModel factorModel) {
    this.label = label;
    this.factorModel = factorModel;
  }

  public Optional<FactorModel> factorModel() {
    return Optional.ofNullable(factorModel);
  }

  /** Every model but one. */
  public static List<Model> allBut(Model other) {
    return Arrays.stream(values()).filter(model -> model != other).toList();
  }

  public boolean shrinks() {
    return factorModel != null && factorModel.shrinks();
  }

  public boolean usesK0() {
    return factorModel != null && factorModel.usesK0();
  }

  @Override
  public String toString() {
    return label;
  }
}
