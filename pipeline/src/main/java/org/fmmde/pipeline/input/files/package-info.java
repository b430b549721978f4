/**
 * From a file's bytes to its cells. A {@code Source} is {@code DelimitedText}, a {@code Workbook}
 * or a {@code ParquetFile}, and the {@code Census} refuses one that is too large before it is held.
 */
package org.fmmde.pipeline.input.files;
