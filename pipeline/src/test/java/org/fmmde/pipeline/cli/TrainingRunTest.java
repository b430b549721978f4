package org.fmmde.pipeline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingRunTest {
  /** The launcher hides a failure, and every command then starts without its class archive. */
  @Test
  void everyCommandSucceeds(@TempDir Path folder) throws Exception {
    StringWriter log = new StringWriter();
    assertThat(TrainingRun.run(folder, new PrintWriter(log))).as("%s", log).isZero();
  }
}
