/** The untyped tables and cells that the package {@code live} writes and reads. */
package org.fmmde.pipeline.study;
