/** {@code ReadVintage} brings a panel into a pipeline, and {@code ApplyTcodes} transforms it. */
package org.fmmde.transforms.read;
