package org.fmmde.pipeline.config;

import java.io.File;
import org.apache.commons.io.FileUtils;
import java.nio.file.Files;
import java.io.IOException;
import java.util.List;
import java.nio.file.Path;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;
class ManualTest {
  @Test void theManualListsEveryKeyWithItsDefault() throws IOException {
    List<String> lines = Files.readAllLines(Run.ROOT.resolve("docs/configuration.md"));
    for (Key key : Key.values()) {
      boolean plainDefault = !key.fallback().isEmpty() && key != Key.FETCH_BASE;
      assertThat(lines).as("%s", key).anyMatch(line -> line.startsWith("|") && line.contains("`" + key + "`") && (!plainDefault || line.contains("`" + key.fallback() + "`")));
    }
  }

  @Test void everyShippedConfigIsValidAndResolvesByName() {
    Path configs = Run.ROOT.resolve("configs");
    List<Path> files = FileUtils.listFiles(configs.toFile(), new String[] {"yaml"}, true).stream().map(File::toPath).filter(file -> !file.startsWith(configs.resolve("flink"))).toList();
    assertThat(files).isNotEmpty().allSatisfy(file -> {
      assertThat(ConfigFile.read(configs.relativize(file).toString().replace(".yaml", "")).keySet()).isEqualTo(ConfigFile.read(file.toString()).keySet());
      new MethodSettings(Settings.read(file.toString())).check();
    });
  }
}
