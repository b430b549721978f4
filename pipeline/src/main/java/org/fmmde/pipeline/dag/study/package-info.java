/**
 * The out-of-sample study. A {@code Study} is what was asked for, its {@code Design} is that
 * checked against the data, and {@code StudyDag} is the DAG. {@code TargetFiles}, {@code
 * AcrossTargets} and {@code WindowFiles} turn the results into rows.
 */
package org.fmmde.pipeline.dag.study;
