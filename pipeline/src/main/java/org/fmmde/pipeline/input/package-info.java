/**
 * Reading a panel from a file as people keep it. {@code PanelReader} takes a file through the
 * phases, each of which has a package: {@code files} opens it and gives a grid of {@code cells},
 * {@code layout} finds the dates and the series in that grid, and {@code series} settles what their
 * values are. The result is a {@code Dataset}, to which {@code Joining} adds further files.
 */
package org.fmmde.pipeline.input;
