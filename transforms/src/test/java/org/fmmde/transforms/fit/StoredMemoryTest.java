package org.fmmde.transforms.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Identity;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredMemoryTest {
  private static final Identity ENTRY = Identity.of("model", 1);

  @TempDir Path folder;

  private StoredMemory memory(Tcode tcode) {
    Panel panel =
        Panel.of(
            Span.parse("2000-01..2000-02"),
            List.of(Column.of(new Series("A", tcode, 1), new double[] {1, 2})));
    return new StoredMemory(
        new Window(panel, panel, true),
        Optional.of(new Store(new Folder(folder.toString()))),
        Map.of(),
        false);
  }

  private static Supplier<double[][]> matrix(double value) {
    return () -> new double[][] {{value}};
  }

  @Test
  void theSameLevelsUnderAnotherCodeAreAnotherWindow() {
    StoredMemory first = memory(Tcode.LEVEL);
    first.recall(ENTRY, "outer", () -> first.recall(ENTRY, "inner", matrix(1)));
    first.save();
    assertThat(memory(Tcode.LEVEL).recall(ENTRY, "outer", matrix(2))[0]).containsExactly(1);
    assertThat(memory(Tcode.DIFFERENCE).recall(ENTRY, "outer", matrix(2))[0]).containsExactly(2);
  }
}
