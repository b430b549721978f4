package org.fmmde.model.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.Variant;
import org.fmmde.model.simulation.SimulatedPanel;
import org.junit.jupiter.api.Test;

/** A model that fails beyond its forecasts is named, and never replaced in silence. */
class ModelFailureTest {
  private static final Panel PANEL =
      SampleFits.until(SimulatedPanel.of(4, 1), Period.parse("1975-12"));

  private record Fragile() implements Forecaster {
    @Override
    public Identity identity() {
      return Identity.of("fragile", 1);
    }

    @Override
    public boolean hasHindcasts() {
      return true;
    }

    @Override
    public Fit fit(FitContext context, Variant variant) {
      return new Fit() {
        @Override
        public Forecasts forecast(int horizon) {
          return Forecasts.of(new double[context.data().targets().width()]);
        }

        @Override
        public Optional<double[][]> errorDraws(Series target, int steps, long seed) {
          return Optional.of(
              RandomStream.of(seed)
                  .normals(target.equals(PANEL.series(1)) ? -1 : steps, Draws.COUNT));
        }

        @Override
        public List<Drivers> drivers(int horizon) {
          throw new IllegalStateException("no drivers");
        }
      };
    }
  }

  @Test
  void failingDrawsCostOnlyTheirSeriesAndFailingDriversAreAnError() {
    Model model = new Fragile();
    FitInputs inputs =
        SampleFits.fit(
            Lineup.of(List.of(model), List.of(model.id()), model.id(), model.id()),
            PANEL,
            List.of(),
            1);
    JointForecast joint = SampleFits.joint(inputs);
    assertThat(joint.paths()).hasSize(3);
    assertThat(joint.absent().get(PANEL.series(1)))
        .contains("the fragile model failed in errorDraws");
    assertThatThrownBy(
            () -> new Members(inputs, window -> Memory.NONE).drivers(model, PANEL.series(0), 1))
        .hasMessageContainingAll("fragile", "no drivers");
  }
}
