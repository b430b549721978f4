package org.fmmde.transforms.storage;

import java.io.Serializable;

/**
 * A piece of an output file.
 *
 * @param order its place among the file's pieces
 */
public record Chunk(String file, int order, byte[] bytes) implements Serializable {}
