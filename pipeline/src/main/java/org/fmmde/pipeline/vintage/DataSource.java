package org.fmmde.pipeline.vintage;

import java.io.IOException;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.ReadOptions;
import org.fmmde.pipeline.input.Source;

/** Where a command's data comes from: a file, else the simulator, else a published vintage. */
public final class DataSource {
  private DataSource() {}

  public static Dataset load(Settings settings, Console console) throws IOException {
    if (settings.has(Key.DATA_FILE)) {
      return new PanelReader(ReadOptions.of(settings), console)
          .read(Source.read(settings.get(Key.DATA_FILE).path()));
    }
    if (settings.has(Key.DATA_SIMULATED)) {
      return Dataset.simulated(settings.get(Key.DATA_SIMULATED).integer(1, Limits.SERIES));
    }
    if (!settings.has(Key.DATA_VINTAGE)) {
      throw new InputException(
          settings.has(Key.SIMULATION_TABLE)
              ? "the config is a Monte Carlo table, and names no data. Run it with 'fmmde simulate'"
              : "no data was named. Give a file with --data FILE, or, for monthly FRED-MD, --set data.vintage=latest");
    }
    Setting vintage = settings.get(Key.DATA_VINTAGE);
    try {
      String request =
          vintage.is(Fetcher.LATEST) ? Fetcher.LATEST : vintage.as(Period::parse).toString();
      return new PanelReader(ReadOptions.of(settings), console)
          .read(
              Source.read(
                  new Fetcher(settings, VintageStore.of(settings), console).fetch(request).get(0)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }
}
