package org.fmmde.pipeline.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fmmde.pipeline.Launched;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher on machines that lack something. */
class MachinesIT {
  @TempDir Path folder;

  private Run fmmde(String options, Object... args) throws IOException {
    return new Launched(
            folder, Map.of("FMMDE_JAVA_OPTS", options), Launched.LAUNCHER, Run.words(args))
        .finish();
  }

  @Test
  void withoutFusedMultiplyAddARunWarnsAndGivesTheSameBytes() throws IOException {
    List<String> job =
        Run.words(
            "forecast --no-cache --models blend --set live.history=2",
            Vintages.SMALL,
            "--data",
            Vintages.write(folder, Vintages.lines(130)),
            "--out");
    Run.of(job, folder.resolve("with")).succeeded();
    assertThat(fmmde("-XX:-UseFMA", job, "without").succeeded().err())
        .contains("no fused multiply-add");
    Run.assertSameTables(folder.resolve("without"), folder.resolve("with"));
  }

  @Test
  void anOutlookThatCannotFitIsRefusedBeforeItsWork() throws IOException {
    Run run = fmmde("-Xmx256m", "forecast --no-cache --set data.simulated=1000 --out wide");
    run.refused("this outlook needs about", "-Xmx");
    assertThat(run.err()).doesNotContain("Forecasting");
  }
}
