package org.fmmde.pipeline.tables;

import java.util.Optional;

/** A row of test.csv: one step of the sequential test. */
public record TestStepRow(
    Optional<Integer> k0,
    int step,
    double statistic,
    int replicates,
    int exceedances,
    double pValue,
    boolean stoppedEarly,
    boolean rejected) {
  public static final Table<TestStepRow> TABLE = Table.of("test.csv", TestStepRow.class);
}
