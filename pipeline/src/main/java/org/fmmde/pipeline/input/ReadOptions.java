package org.fmmde.pipeline.input;

import java.io.Serializable;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;

/** What the user has said about how a file is to be read. */
public record ReadOptions(
    Setting sheet, Setting dates, Setting decimal, Setting tcodes, Setting transformed)
    implements Serializable {

  public static ReadOptions of(Settings settings) {
    return new ReadOptions(
        settings.get(Key.DATA_SHEET),
        settings.get(Key.DATA_DATES),
        settings.get(Key.DATA_DECIMAL),
        settings.get(Key.DATA_TCODES),
        settings.get(Key.DATA_TRANSFORMED));
  }
}
