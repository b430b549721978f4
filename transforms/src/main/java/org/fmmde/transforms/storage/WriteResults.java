package org.fmmde.transforms.storage;

import java.util.Comparator;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.transforms.Stages;

/** Writes each file from its chunks, in their order, whichever workers made them. */
public final class WriteResults extends PTransform<PCollectionList<Chunk>, PCollection<String>> {
  private final Folder folder;

  private WriteResults(Folder folder) {
    this.folder = folder;
  }

  public static WriteResults to(Folder folder) {
    return new WriteResults(folder);
  }

  /** Gives the names of the files written. */
  @Override
  public PCollection<String> expand(PCollectionList<Chunk> chunks) {
    return Stages.map(
        Stages.group(chunks.apply(Flatten.pCollections()), "ByFile", Chunk::file),
        "Write",
        String.class,
        file -> {
          folder.write(
              file.getKey(),
              Stages.members(file).stream()
                  .sorted(Comparator.comparingInt(Chunk::order))
                  .map(Chunk::bytes)
                  .toList());
          return file.getKey();
        });
  }
}
