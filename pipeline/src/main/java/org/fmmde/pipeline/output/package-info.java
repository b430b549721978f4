/**
 * What a run leaves behind: a {@code ResultFolder} that appears whole or not at all, and its {@code
 * Manifest}.
 */
package org.fmmde.pipeline.output;
