package org.fmmde.pipeline.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.FileUtils;
import org.fmmde.pipeline.Run;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestTest {
  @Test
  void theIndexAloneGivesBackAnEntrysDigest(@TempDir Path folder) throws IOException {
    Path stored = Run.ROOT.resolve("pipeline/src/test/resources/simulated-format-1/watch");
    Path copy = folder.resolve("1966-01");
    FileUtils.copyDirectory(stored.resolve("record/1966-01").toFile(), copy.toFile());
    Entry entry = Entry.read(copy);
    Store index = new Store(new Folder(folder.resolve("index").toString()));
    Digest parsed = Digest.of(entry, index);
    FileUtils.deleteDirectory(copy.toFile());
    assertThat(parsed.logs()).isNotEmpty();
    assertThat(Digest.of(entry, index))
        .usingRecursiveComparison()
        .withEqualsForType(Arrays::equals, double[].class)
        .isEqualTo(parsed);
  }
}
