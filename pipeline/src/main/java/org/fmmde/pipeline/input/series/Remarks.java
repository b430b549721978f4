package org.fmmde.pipeline.input.series;

import java.util.Collection;
import java.util.stream.Stream;
import org.fmmde.model.Notice;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Console;

/** Says what was done to some series, or assumed of them. */
public final class Remarks {
  private Remarks() {}

  /** Nothing is said of no series. A collection among the values is shown as a short list. */
  public static void about(
      Collection<String> names, Console console, String text, Object... values) {
    if (!names.isEmpty()) {
      Object[] shown =
          Stream.of(values)
              .map(one -> one instanceof Collection<?> all ? Text.some(all) : one)
              .toArray();
      console.warn(Notice.Kind.DATA.about(names, Text.format(text, shown)));
    }
  }
}
