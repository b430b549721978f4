/**
 * The one way from what is known to an outlook. {@code Members} fits each model once to some {@code
 * FitInputs}, which gives an immutable {@code FittedOutlook}. With any newer values that gives a
 * {@code Baseline}, which questions start from, and a {@code ForecastSummary} holds the views of it
 * that a reader is shown. An {@code AppliedFit} runs old estimates on later data.
 */
package org.fmmde.model.outlook;
