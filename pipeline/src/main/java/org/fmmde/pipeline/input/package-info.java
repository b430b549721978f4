/**
 * Reading a panel from a file as people keep it. {@code Source} gives its cells, whatever the
 * container; {@code Layout} finds the header, dates and codes among them; {@code WideTable} or
 * {@code LongTable} picks out the series; {@code PanelReader} makes the {@code Dataset}, once
 * {@code Frequencies}, {@code Contents} and {@code Proposals} have settled what the values are.
 */
package org.fmmde.pipeline.input;
