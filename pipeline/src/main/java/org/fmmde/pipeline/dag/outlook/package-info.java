/**
 * The DAG of outlooks, keyed by vintage. A {@code Planner} turns a dataset into a vintage, {@code
 * OutlookDag} fits and explains any number of them, {@code EntryWriter} writes each one's files,
 * and {@code ScoreRecord} scores a whole record. {@code SingleOutlook} runs it for one vintage, and
 * {@code BacklogDag} for files that workers read themselves.
 */
package org.fmmde.pipeline.dag.outlook;
