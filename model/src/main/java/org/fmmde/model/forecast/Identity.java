package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The key under which results are stored: a name, a version, and every setting that can change the
 * numbers. Its text is written out by hand, so renaming a class or a field cannot alter it.
 *
 * @param version raised with any change to the method that alters its numbers
 * @param settings {@code name=value} pairs, in a fixed order
 */
public record Identity(String name, int version, List<String> settings) implements Serializable {

  public static Identity of(String name, int version) {
    return new Identity(name, version, List.of());
  }

  /** Adds a setting, whose value is a number, a flag or a word. */
  public Identity with(String setting, Object value) {
    return new Identity(
        name, version, Stream.concat(settings.stream(), Stream.of(setting + "=" + value)).toList());
  }

  /** The key, such as {@code ar/1 outliers=10.0 max_lags=12}. */
  public String text() {
    return (name + "/" + version + " " + String.join(" ", settings)).strip();
  }
}
