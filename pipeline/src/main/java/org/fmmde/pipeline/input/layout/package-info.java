/**
 * From cells to series. {@code Layout} finds the header, the dates and the codes, and {@code
 * WideTable}, {@code DatesAcross} or {@code LongTable} picks out each {@code RawSeries}.
 */
package org.fmmde.pipeline.input.layout;
