/**
 * What reports are made of. Each command's package reads its result folder into a {@code Report}:
 * sentences, {@code Sheet}s and {@code Figure}s. {@code HtmlPage}, {@code Latex} and {@code
 * Markdown} write that out, and do all the escaping.
 */
package org.fmmde.pipeline.report;
