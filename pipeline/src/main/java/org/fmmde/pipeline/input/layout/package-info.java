/**
 * From cells to series. A {@code Side} finds the {@code Axis} of dates in its {@code Notation}, and
 * so the {@code Layout}, which gives each {@code RawSeries} its name, {@code Periods} and cells.
 * The {@code SeriesTable} puts them on one calendar, and {@code Values} reads their numbers.
 */
package org.fmmde.pipeline.input.layout;
