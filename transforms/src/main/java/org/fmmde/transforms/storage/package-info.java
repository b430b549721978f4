/**
 * What workers read and write. A {@code Folder} is on a disk or in a bucket, the {@code Store}
 * holds finished work, the {@code Workspace} takes each {@code TaskReport}, and {@code
 * WriteResults} joins {@code Chunk}s into files.
 */
package org.fmmde.transforms.storage;
