/**
 * The out-of-sample study: its {@code Design}, its DAG in {@code StudyDag}, and its files in {@code
 * StudyTables}.
 */
package org.fmmde.pipeline.study;
