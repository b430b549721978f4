/**
 * The steps from what is known to an outlook. A {@code VintageFit} holds every model as fitted at
 * each series' last origin. The {@code Simulator} draws a joint forecast from it, the {@code
 * Nowcaster} brings its late series up to date, and a {@code ForecastSummary} holds the views of it
 * that a reader is shown. An {@code AppliedFit} runs old estimates on later data.
 */
package org.fmmde.model.outlook;
