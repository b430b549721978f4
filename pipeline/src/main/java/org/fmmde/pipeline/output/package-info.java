/**
 * What a run leaves behind: a {@code ResultFolder} of tidy CSV {@code CellTable}s, and its {@code
 * Manifest}.
 */
package org.fmmde.pipeline.output;
