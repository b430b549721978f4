package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.SmallJobs;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.Manifest;
import org.junit.jupiter.api.Test;

class BacktestTest extends SmallJobs {
  @Test
  void aSecondBacktestGivesWhatItWouldInANewFolder() throws IOException {
    backtest().succeeded();
    Path notes = write("out/notes.txt", List.of("mine"));
    String other = "--targets SIM002 --seed 2 --origins 1965-10..1965-11";
    Run second = backtest(other, "--json").succeeded();
    Path fresh = folder.resolve("fresh");
    backtest(other, "--out", fresh).succeeded();

    Run.assertSameTables(out(), fresh);
    for (String part : List.of("record", "pseudo-vintages")) {
      assertThat(Disk.names(out().resolve(part))).isEqualTo(Disk.names(fresh.resolve(part)));
    }
    assertThat(notes).hasContent("mine");
    assertThat(status(second).get("out").asText()).isEqualTo(out().toString());
    assertThat(second.out() + second.err() + Manifest.read(out())).doesNotContain(".partial-");
  }

  @Test
  void aBacktestThatFailsSaysSoAndLeavesTheLastOne() throws IOException {
    backtest().succeeded();
    Map<String, String> before = contents(out());
    backtest("--targets NOSUCH").refused("NOSUCH");
    backtest("--origins 1959-02..1959-03").refused("--origins");
    assertThat(contents(out())).isEqualTo(before);
  }
}
