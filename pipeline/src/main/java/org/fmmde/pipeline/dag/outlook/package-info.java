/**
 * The DAG of outlooks, keyed by vintage. A {@code Planner} turns a dataset and the {@code
 * QuestionSettings} into a vintage, and {@code OutlookDag} forecasts from any number of them.
 * {@code WriteFits} and {@code WriteOutlooks} write each one's files, and {@code ScoreRecord}
 * scores a whole record. {@code SingleOutlook} runs the DAG for one vintage, and {@code BacklogDag}
 * for files that workers read themselves.
 */
package org.fmmde.pipeline.dag.outlook;
