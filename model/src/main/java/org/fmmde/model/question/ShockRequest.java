package org.fmmde.model.question;

import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Span;
import org.jspecify.annotations.Nullable;

/**
 * A shock as the user applied it: {@code monetary=1}, or {@code oil-supply@2026-06=10}.
 *
 * @param periods each of which gets the shock; null for the first that is still to come
 */
public record ShockRequest(
    Place place, String text, String name, @Nullable Span periods, double size)
    implements Serializable {
  private static final double LARGEST = 1000;

  /** The period may also follow the size. */
  private static final Pattern FORM =
      Pattern.compile(
          "([^@=]{1,200})(?:@([^@=]{1,40}))?=\\s*([-+]?(?:\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20}))\\s*%?\\s*(?:@([^@=]{1,40}))?");

  public static ShockRequest parse(Place place, String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches() || (parts.group(2) != null && parts.group(4) != null)) {
      throw place.problem(
          Text.quote(text)
              + " is not a shock and a size in its own units, such as monetary=0.5 or oil-supply@2026-06=10");
    }
    String when = parts.group(parts.group(2) != null ? 2 : 4);
    try {
      double size = Double.parseDouble(parts.group(3));
      if (Math.abs(size) > LARGEST) {
        throw new InputException("a size may be at most " + (int) LARGEST + ", up or down");
      }
      return new ShockRequest(
          place,
          text.strip(),
          parts.group(1).strip(),
          when == null ? null : Span.parse(when.strip()),
          size);
    } catch (InputException e) {
      throw place.problem(Text.quote(text) + ": " + e.getMessage());
    }
  }

  InputException problem(String cause) {
    return place.problem(Text.quote(text) + ": " + cause);
  }
}
