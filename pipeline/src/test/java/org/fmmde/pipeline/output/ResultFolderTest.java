package org.fmmde.pipeline.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.pipeline.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path folder;

  private void write(Path staging, String content, String... files) throws IOException {
    for (String file : files) {
      Files.writeString(staging.resolve(file), content);
    }
    new Manifest("run").write(staging, List.of());
  }

  private void commit(String content, String... files) throws IOException {
    try (ResultFolder results = ResultFolder.open(folder, Owner.RUN, List.of(files))) {
      write(results.staging(), content, files);
      results.commit();
    }
  }

  @Test
  void aRunReplacesTheLastOnesFilesAndLeavesTheUsers() throws IOException {
    commit("old", "a.csv", "b.csv");
    Files.writeString(folder.resolve("notes.txt"), "mine");
    commit("new", "a.csv");
    assertThat(Disk.names(folder)).containsExactly(".lock", "a.csv", "notes.txt", "run.json");
    assertThat(folder.resolve("a.csv")).hasContent("new");
    assertThatThrownBy(() -> commit("new", "notes.txt"))
        .hasMessageContaining("would be overwritten");
  }

  @Test
  void aRunThatFailsChangesNothing() throws IOException {
    commit("old", "a.csv");
    try (ResultFolder results = ResultFolder.open(folder, Owner.RUN, List.of())) {
      write(results.staging(), "new", "a.csv");
      assertThatThrownBy(() -> ResultFolder.open(folder, Owner.RUN, List.of()))
          .hasMessageContaining("another run");
    }
    assertThat(Disk.names(folder)).containsExactly(".lock", "a.csv", "run.json");
    assertThat(folder.resolve("a.csv")).hasContent("old");
  }

  @Test
  void aMoveThatWasCutShortIsFinished() throws IOException {
    commit("old", "a.csv", "b.csv");
    Path complete = Files.createDirectories(folder.resolve(".complete/.old")).getParent();
    write(complete, "new", "a.csv");
    Manifest.listFiles(complete, List.of("a.csv", "run.json"));
    Files.move(folder.resolve("run.json"), complete.resolve(".old/run.json"));
    ResultFolder.open(folder, Owner.RUN, List.of("a.csv")).close();
    assertThat(Disk.names(folder)).containsExactly(".lock", "a.csv", "run.json");
    assertThat(folder.resolve("a.csv")).hasContent("new");
  }

  /** A row with a user's text in it. */
  public record Named(String name, double value) {}

  @Test
  void aNameThatLooksLikeAFormulaStaysTextAndReadsBack() throws IOException {
    Table<Named> table = Table.of("t.csv", Named.class);
    table.write(folder, List.of(new Named("=1+1", -0.5), new Named("a,\"b\"", Double.NaN)));
    assertThat(folder.resolve("t.csv")).hasContent("name,value\n'=1+1,-0.5\n\"a,\"\"b\"\"\",\n");
    assertThat(table.read(folder)).extracting(Named::name).containsExactly("=1+1", "a,\"b\"");
  }
}
