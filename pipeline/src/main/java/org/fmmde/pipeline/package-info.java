/**
 * The command line and the DAGs behind it. {@code cli} holds the commands, {@code config} and
 * {@code input} what they read, {@code study} the main DAG, {@code job} the runners, and {@code
 * output} the result folder.
 *
 * <p>These packages are internal to fmmde and may change in any release.
 */
package org.fmmde.pipeline;
