/**
 * Every output file, once: a record with a named field for each column, and its {@code Table},
 * which writes and reads it as CSV.
 */
package org.fmmde.pipeline.tables;
