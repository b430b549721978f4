package org.fmmde.transforms;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Window;
import org.fmmde.model.factor.Factors;
import org.fmmde.model.factor.Treatment;

/**
 * What one task estimated.
 *
 * @param treatments what cleaning did to the window's panel; empty in all tasks of a window but the
 *     first
 */
public record WindowFactors(Window window, List<Factors> estimates, List<Treatment> treatments)
    implements Serializable {
  public Period origin() {
    return window.origin();
  }
}
