/**
 * The track record on disk. The {@code TrackRecord} holds an {@code Entry} for each vintage, which
 * is never written again. {@code Candidates}, {@code Provenances}, {@code EarlierFiles} and {@code
 * Digest} each read one thing that later vintages need from an entry.
 */
package org.fmmde.pipeline.record;
