/**
 * The command line and the DAGs behind it. {@code cli} holds the commands; {@code config}, {@code
 * input} and {@code vintage} what they read; {@code dag} and {@code watch} the jobs; {@code runner}
 * where those run; and {@code tables}, {@code output}, {@code record} and {@code report} what they
 * leave behind.
 *
 * <p>These packages are internal to fmmde and may change in any release.
 */
package org.fmmde.pipeline;
