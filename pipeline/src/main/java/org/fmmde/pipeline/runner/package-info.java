/**
 * Running a DAG: the {@code Runner} and its options, {@code Progress}, and the local Flink cluster.
 */
package org.fmmde.pipeline.runner;
