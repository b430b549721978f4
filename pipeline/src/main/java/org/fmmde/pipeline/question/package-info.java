/** Reads the questions of a config and its flags, for {@code org.fmmde.model.question} to check. */
package org.fmmde.pipeline.question;
