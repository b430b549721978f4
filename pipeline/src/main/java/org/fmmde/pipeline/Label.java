package org.fmmde.pipeline;

import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.distribution.Measure;

/**
 * How a series is shown to a reader. Any text but the name is empty where nothing is known.
 *
 * @param unit that of its level, such as "thousands" or "%"
 * @param measure the one that people quote
 * @param maturity in years, for a point of the yield curve; NaN for any other series
 * @param words what people would search for it by, besides its title
 */
public record Label(
    String name,
    String description,
    String unit,
    Optional<Measure> measure,
    double maturity,
    String words) {

  /** That of a series of which only the name is known. */
  public static Label of(String name) {
    return new Label(name, "", "", Optional.empty(), Double.NaN, "");
  }

  /** This one, with whatever it leaves open taken from another. */
  public Label or(Label other) {
    return new Label(
        other.name,
        description.isEmpty() ? other.description : description,
        unit.isEmpty() ? other.unit : unit,
        measure.or(() -> other.measure),
        Double.isNaN(maturity) ? other.maturity : maturity,
        words.isEmpty() ? other.words : words);
  }

  /** The same, in some unit if it has none. */
  public Label orUnit(String fallback) {
    return or(new Label(name, "", fallback, Optional.empty(), Double.NaN, ""));
  }

  /** Its description and name, or its name alone. */
  public String title() {
    return description.isEmpty() ? name : description + " (" + name + ")";
  }

  /** Its title as it stands in the middle of a sentence. An abbreviation keeps its capitals. */
  public String mention() {
    return description.length() > 1 && Character.isLowerCase(description.charAt(1))
        ? StringUtils.uncapitalize(title())
        : title();
  }

  public boolean isInPercent() {
    return unit.equals("%") || unit.equalsIgnoreCase("percent");
  }

  /** What a measure of it is in, for a series of some frequency. */
  public String unit(Measure of, Frequency frequency) {
    String own = unit.isEmpty() ? "" : ", " + (isInPercent() && !of.isLevel() ? "points" : unit);
    return switch (of) {
      case LEVEL -> unit.isEmpty() ? "level" : unit;
      case QUARTER -> "quarter's mean" + own;
      case YEAR -> "year's mean" + own;
      case CHANGE -> "change a " + frequency.unit() + own;
      case GROWTH -> "% on the " + frequency.unit() + " before";
      case YOY -> "% on a year before";
      case QUARTER_GROWTH -> "growth, % at an annual rate";
      case QUARTER_YOY -> "quarter, % on a year before";
      case YEAR_GROWTH -> "year, % on the year before";
    };
  }

  /** What follows a number in a sentence: the sign of a percentage, the unit, or nothing. */
  public String suffix(Measure of) {
    if (of.isGrowth() || isInPercent()) {
      return of == Measure.CHANGE ? " points" : "%";
    }
    return List.of("", "index", "ratio").contains(unit)
        ? ""
        : " " + unit.replaceFirst("^(thousand|million|billion)s( of)?", "$1");
  }
}
