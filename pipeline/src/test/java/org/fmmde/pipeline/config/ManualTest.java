package org.fmmde.pipeline.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void theManualListsEveryKeyWithItsDefault() throws IOException {
    List<String> lines = Files.readAllLines(Run.ROOT.resolve("docs/configuration.md"));
    for (Key key : Key.values()) {
      boolean plainDefault = !key.fallback().isEmpty() && key != Key.FETCH_BASE;
      assertThat(lines)
          .as("%s", key)
          .anyMatch(
              line ->
                  line.startsWith("|")
                      && line.contains("`" + key + "`")
                      && (!plainDefault || line.contains("`" + key.fallback() + "`")));
    }
  }

  @Test
  void everyShippedConfigIsValidAndResolvesByName() {
    Path configs = Run.ROOT.resolve("configs");
    List<Path> files =
        FileUtils.listFiles(configs.toFile(), new String[] {"yaml"}, true).stream()
            .map(File::toPath)
            .filter(file -> !file.startsWith(configs.resolve("flink")))
            .toList();
    assertThat(files)
        .isNotEmpty()
        .allSatisfy(
            file -> {
              assertThat(
                      ConfigFile.read(
                              configs.relativize(file).toString().replace(".yaml", ""), true)
                          .settings()
                          .keySet())
                  .isEqualTo(ConfigFile.read(file.toString(), true).settings().keySet());
              Method.of(Settings.read(file.toString()));
            });
  }
}
