package org.fmmde.pipeline.runner;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.transforms.storage.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShelfTest {
  @TempDir Path folder;

  @Test
  void theEntriesThatWereUsedLongestAgoGiveWay() throws IOException {
    Shelf shelf = new Shelf(folder.resolve("shelf"), 45_000);
    Path file = Files.write(folder.resolve("file"), new byte[10_000]);
    List<String> keys = IntStream.range(0, 5).mapToObj(k -> String.valueOf(k).repeat(64)).toList();
    for (int k = 0; k < 4; k++) {
      shelf.put(keys.get(k), folder, List.of(file));
      Files.setLastModifiedTime(
          shelf.folder().resolve(keys.get(k) + Store.SUFFIX), FileTime.fromMillis(1000L * (k + 1)));
    }
    assertThat(shelf.take(keys.get(0), folder)).isTrue();
    shelf.put(keys.get(4), folder, List.of(file));
    assertThat(keys.stream().map(key -> shelf.take(key, folder)))
        .containsExactly(true, false, true, true, true);
  }

  @Test
  void anEntryWithADamagedNameLeavesNothing() throws IOException {
    Shelf shelf = new Shelf(folder.resolve("shelf"), Shelf.MOST_BYTES);
    shelf.put("key", folder, List.of(Files.writeString(folder.resolve("drivers.csv"), "1")));
    Path entry = shelf.folder().resolve("key" + Store.SUFFIX);
    Files.writeString(
        entry, Files.readString(entry, ISO_8859_1).replace("drivers", "drivdrs"), ISO_8859_1);
    Path other = Files.createDirectory(folder.resolve("other"));
    assertThat(shelf.take("key", other)).isFalse();
    assertThat(other).isEmptyDirectory();
  }
}
