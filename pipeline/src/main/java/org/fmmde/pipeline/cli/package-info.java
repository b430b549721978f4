/**
 * The commands. Each turns its flags into settings, and hands over to the package that does the
 * work.
 */
package org.fmmde.pipeline.cli;
