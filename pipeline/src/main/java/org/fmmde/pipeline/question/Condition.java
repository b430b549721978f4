package org.fmmde.pipeline.question;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.scenario.Threshold;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Setting;

/**
 * A statement about a series, as the user wrote it: {@code FEDFUNDS@2026-12=2.5}, or {@code
 * CPIAUCSL:yoy@2026-06..2026-12>3}.
 *
 * @param setting the one that holds it, which gives its errors their place
 * @param sign =, or that of a {@link Threshold.Side}
 * @param by the shock that delivers it, with any periods after an @; empty where there is none
 */
record Condition(
    Setting setting,
    String text,
    String series,
    Measure measure,
    Span periods,
    String sign,
    double value,
    String by)
    implements Serializable {
  private static final Pattern FORM =
      Pattern.compile(
          "(.+?)(?::(level|yoy|quarter|quarter-growth))?\\s*@([^@<>=]+)(>=|<=|[<>=])\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)\\s*%?(?:\\s+by\\s+(.+))?",
          Pattern.CASE_INSENSITIVE);

  private static final int LONGEST = 500;

  /** Reads a value that a scenario supposes. */
  static Condition given(Setting setting, String text) {
    Condition condition = parse(setting, text, "FEDFUNDS@2026-12=2.5");
    if (!condition.sign.equals("=")) {
      throw condition.problem(
          "a scenario fixes a value with =. For the chance of passing a value, use --event");
    }

    return condition;
  }

  /** Reads an event. */
  static Condition event(Setting setting, String text) {
    Condition condition =
        parse(
            setting,
            text,
            "'UNRATE@2026-12>5', in quotes, since a shell takes > for a redirection");
    if (!condition.by.isEmpty()) {
      throw condition.problem("an event is judged on the baseline, so leave out 'by'");
    }
    if (condition.sign.equals("=")) {
      throw condition.problem("an event needs >, >=, < or <=. To suppose a value, use --given");
    }
    return condition;
  }

  private static Condition parse(Setting setting, String text, String example) {
    Matcher parts = FORM.matcher(text.length() > LONGEST ? "" : text.strip());
    if (!parts.matches()) {
      throw setting.problem(
          Text.quote(text)
              + " is not a series, a period and a number with a decimal point, such as "
              + example);
    }
    try {
      return new Condition(
          setting,
          text.strip(),
          parts.group(1).strip(),
          Arrays.stream(Measure.values())
              .filter(one -> one.toString().equalsIgnoreCase(parts.group(2)))
              .findFirst()
              .orElse(Measure.LEVEL),
          Span.parse(parts.group(3).strip()),
          parts.group(4),
          Double.parseDouble(parts.group(5)),
          Objects.requireNonNullElse(parts.group(6), ""));
    } catch (InputException e) {
      throw setting.problem(Text.quote(text) + ": " + e.getMessage());
    }
  }

  InputException problem(String cause) {
    return setting.problem(Text.quote(text) + ": " + cause);
  }
}
