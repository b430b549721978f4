package org.fmmde.pipeline.tables;

import org.fmmde.model.data.Period;

/**
 * A row of edges.csv: how far one series reaches in a vintage. The next vintage's news starts
 * there.
 *
 * @param method a short digest of the settings behind the paths
 */
public record EdgeRow(String series, Period last, Period sampleEnd, String method) {
  public static final Table<EdgeRow> TABLE = Table.of("edges.csv", EdgeRow.class);
}
