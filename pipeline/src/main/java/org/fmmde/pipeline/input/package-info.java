/**
 * Reading a panel from a file as people keep it. {@code PanelReader} takes a file through the
 * phases, each of which has a package: {@code files} opens it and gives a grid of {@code cells},
 * {@code layout} finds the dates and the series in that grid, and {@code series} settles what their
 * values are. Each value has the day of its {@code Publications}, and the {@code Merge} makes one
 * {@code Dataset} of all that was out on one day.
 */
package org.fmmde.pipeline.input;
