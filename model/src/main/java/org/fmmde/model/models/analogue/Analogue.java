package org.fmmde.model.models.analogue;

import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.prepare.PanelModel;
import org.fmmde.model.prepare.PreparedPanel;

/**
 * A forecast in three parts: where a series would go with no news, what its own recent path adds,
 * and what followed the past periods that most resemble this one.
 */
public record Analogue() implements PanelModel.Method {
  public static final ModelId ID = new ModelId("analogue");

  @Override
  public Identity identity() {
    return Identity.of(ID.name(), 4);
  }

  @Override
  public AnalogueFit fit(PreparedPanel panel) {
    return new AnalogueFit(panel);
  }
}
