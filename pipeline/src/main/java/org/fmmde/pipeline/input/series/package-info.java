/**
 * What the values are: each series' code from {@code Tcodes} or {@code Proposals}, its frequency
 * from {@code QuarterlyColumns}, and from {@code Contents} whether it is transformed already.
 */
package org.fmmde.pipeline.input.series;
