package org.fmmde.model.distribution;

/** A series' draws after some values have moved them, and each source's part in the move. */
public record Revised(Draws draws, Shifts shifts) {}
