/**
 * The logic of a track record, without its files. An {@code Archive} of {@code Recorded} forecasts
 * says what a vintage may validate on, the {@code Schedule} what each vintage of a backlog must
 * then compute, and {@code Releases} and {@code RealTimeScore} how the recorded forecasts turned
 * out.
 */
package org.fmmde.model.track;
