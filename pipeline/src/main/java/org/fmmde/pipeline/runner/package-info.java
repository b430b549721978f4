/**
 * Running a DAG: the {@code Runner} and its options, the {@code Exchange} of files with the
 * workers, {@code Progress}, and the local Flink cluster.
 */
package org.fmmde.pipeline.runner;
