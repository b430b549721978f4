package org.fmmde.pipeline.vintage;

import java.time.Duration;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;

/**
 * Where the publisher is, and how long to wait for it.
 *
 * @param base the address that the files' paths are added to, without a final slash
 * @param quarterly the series that are wanted of FRED-QD; with none, it is not fetched
 */
public record FetchOptions(String base, Duration timeout, List<String> quarterly) {
  /** The series that the settings want of FRED-QD. */
  public static List<String> quarterly(Settings settings) {
    Setting names = settings.get(Key.FETCH_QUARTERLY);
    return names.is("none") ? List.of() : names.items();
  }

  /** Reads and checks the settings. */
  public static FetchOptions of(Settings settings) {
    Setting address = settings.get(Key.FETCH_BASE);
    String base = StringUtils.stripEnd(address.text(), "/");
    if (!base.matches("https?://[\\w.-]+(:\\d{1,5})?(/[-\\w./~%]*)?")) {
      throw address.problem(Text.quote(base) + " is not an http or https address");
    }
    return new FetchOptions(
        base,
        Duration.ofSeconds(settings.get(Key.FETCH_TIMEOUT).integer(1, 3600)),
        quarterly(settings));
  }
}
