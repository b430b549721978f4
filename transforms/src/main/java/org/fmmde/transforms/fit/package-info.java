/**
 * The fits, where nearly all of a job's time goes. A {@code Fanout} splits them into tasks, {@code
 * SliceWindows} gives each {@code FitTask} its rows, and {@code FitModels} runs it.
 */
package org.fmmde.transforms.fit;
