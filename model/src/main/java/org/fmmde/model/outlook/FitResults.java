package org.fmmde.model.outlook;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.PastErrors;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.ModelId;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link VintageFit} has been asked, with its answers. None depends on a weekly, daily or
 * slower series, so a later fit to the same panel that starts from these need not fit at all.
 */
public final class FitResults implements Serializable {
  private static final long serialVersionUID = 1;

  /** Null where the model has no forecast. */
  final Map<Question, @Nullable Draws> draws = new HashMap<>();

  final Map<Question, PastErrors> pastErrors = new HashMap<>();
  final Map<Question, Drivers> drivers = new HashMap<>();
  final Map<Question, DriverSummary> summaries = new HashMap<>();
  final Map<Span, List<Analogy>> analogies = new HashMap<>();

  private transient int sizeWhenRead;

  /** Of one model and series, from an origin to some steps after it. */
  record Question(ModelId model, Series series, Period origin, int steps) implements Serializable {
    static Question of(HorizonForecast one) {
      return new Question(one.model(), one.target(), one.point().origin(), one.horizon());
    }
  }

  /** Whether anything has been added since these were made, or read back. */
  public boolean hasGrown() {
    return size() > sizeWhenRead;
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    sizeWhenRead = size();
  }

  private int size() {
    return draws.size() + pastErrors.size() + drivers.size() + summaries.size() + analogies.size();
  }
}
