/**
 * The commands. {@code Main} chooses one and turns any failure into a message and an exit code.
 * Each command turns each {@code Flag} into settings, and hands over to the package that does the
 * work. {@code FlinkMain} is the entry of the job jar, and {@code TrainingRun} that of the
 * launcher's class archive.
 */
package org.fmmde.pipeline.cli;
