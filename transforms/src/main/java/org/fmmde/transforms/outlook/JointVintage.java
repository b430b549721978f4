package org.fmmde.transforms.outlook;

import java.io.Serializable;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.outlook.VintageFit;

/**
 * A vintage with its fit, and the lead model's joint forecast. Its draws take about 15 MB for
 * FRED-MD, so the stages that pass it on are fused.
 */
public record JointVintage(Selected source, VintageFit fit, JointForecast joint)
    implements Serializable {
  JointVintage with(JointForecast other) {
    return new JointVintage(source, fit, other);
  }

  Vintage vintage() {
    return source.vintage();
  }
}
