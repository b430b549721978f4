package org.fmmde.model.outlook;

import org.fmmde.model.RandomStream;

/**
 * Simulated series of the kinds that people bring. Each goes on for a year after its last known
 * value.
 */
enum Kind {
  TREND,
  WALK,
  SEASON,
  DRIFTING_SEASON,
  BONUS,
  YEAR_TO_DATE,
  CLOSED_IN_WINTER,
  POLICY_RATE,
  FIRST_CHANGE,
  AT_FLOOR,
  LEVEL_SHIFT,
  SPIKE,
  COUNT,
  RARE,
  HYPERINFLATION,
  PAST_HYPERINFLATION,
  CONSTANT,
  GAPPY;

  /** The levels of some known months, and of twelve more. */
  double[] levels(int known, RandomStream random) {
    int phase = (int) (12 * random.uniform());
    int event = known - 1 - (int) (Math.min(8, known / 2) * random.uniform());
    double noise = random.uniform(0.003, 0.04);
    double[] y = new double[known + 12];
    double walk = 0;
    for (int t = 0; t < y.length; t++) {
      walk += noise / 3 * random.normal();
      double trend = 100 * Math.exp(0.003 * t + walk + noise * random.normal());
      double before = t == 0 ? 0 : y[t - 1];
      int month = (t + phase) % 12;
      y[t] =
          isSmooth()
              ? smooth(t, month, trend, walk, before)
              : abrupt(t, event, known, trend, before, random);
    }
    for (int t = 1; this == GAPPY && t < known - 2; t++) {
      y[t] = random.uniform() < 0.15 || (t > known / 2 && t < known * 0.6) ? Double.NaN : y[t];
    }
    return y;
  }

  boolean isSeasonal() {
    return compareTo(SEASON) >= 0 && compareTo(CLOSED_IN_WINTER) <= 0;
  }

  /** Whether it has noise in every period, and no other kind of move. */
  boolean isOrdinary() {
    return compareTo(YEAR_TO_DATE) <= 0 || this == GAPPY;
  }

  private boolean isSmooth() {
    return compareTo(CLOSED_IN_WINTER) <= 0 || compareTo(CONSTANT) >= 0;
  }

  private double smooth(int t, int month, double trend, double walk, double before) {
    return switch (this) {
      case WALK -> 30 * walk;
      case SEASON -> trend * (1 + 0.4 * Math.sin(month * Math.PI / 6));
      case DRIFTING_SEASON -> trend * (1 + 0.3 * Math.sin((month + t / 120.0) * Math.PI / 6));
      case BONUS -> trend * (month == 11 ? 2 : 1);
      case YEAR_TO_DATE -> trend + (month == 0 ? 0 : t == 0 ? month * trend : before);
      case CLOSED_IN_WINTER -> month < 3 ? 0 : trend;
      case CONSTANT -> 100;
      default -> trend;
    };
  }

  private double abrupt(
      int t, int event, int known, double trend, double before, RandomStream random) {
    double chance = random.uniform();
    return switch (this) {
      case POLICY_RATE ->
          t == 0 ? 4 : Math.max(0.25, before + (chance < 0.06 ? 0.25 : chance < 0.1 ? -0.5 : 0));
      case FIRST_CHANGE -> t < event ? 6 : 5.25;
      case AT_FLOOR -> Math.max(0.25, 3 - 6.0 * t / known);
      case LEVEL_SHIFT -> (t < event ? 3 : 103) + 0.4 * random.normal();
      case SPIKE -> trend * (t == known / 2 ? 30 : 1);
      case COUNT -> Math.floor(-Math.log(chance) * 0.7);
      case RARE -> chance < 0.03 ? 1 : 0;
      default -> t == 0 ? 100 : before * (1 + inflation(t, known) * random.uniform(0.7, 1.3));
    };
  }

  private double inflation(int t, int known) {
    boolean wild = this == HYPERINFLATION ? t > known - 20 : t > known / 3 && t < known * 0.6;
    return wild ? 0.3 : 0.003;
  }
}
