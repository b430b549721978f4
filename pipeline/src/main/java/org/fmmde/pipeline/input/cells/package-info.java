/**
 * A file's cells, whatever its format: a {@code Grid} of {@code Line}s, and how one cell is read as
 * a date's {@code Stamp} or by the file's {@code Numbers}.
 */
package org.fmmde.pipeline.input.cells;
