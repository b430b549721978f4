/**
 * What the values are: each series' code from {@code Tcodes} or {@code Proposals}, its frequency
 * from {@code Frequencies}, and from {@code Contents} whether it is transformed already.
 */
package org.fmmde.pipeline.input.series;
