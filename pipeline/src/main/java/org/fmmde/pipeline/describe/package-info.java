/**
 * The two quick looks at one panel, which need no runner: {@code Inspection} and {@code
 * FactorsRun}.
 */
package org.fmmde.pipeline.describe;
