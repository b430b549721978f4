package org.fmmde.pipeline.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.Launched;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.tables.ComparisonRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the R example of docs/python-and-r.md, where R is installed. python/check runs the other.
 */
class SnippetsIT {
  @TempDir Path folder;

  private boolean works(String... command) throws IOException {
    return new Launched(folder, Map.of(), List.of("sh", "-c", "exec \"$@\"", "-"), List.of(command))
            .finish()
            .status()
        == 0;
  }

  @Test
  void r() throws IOException {
    assumeTrue(works("Rscript", "--version"), "R is not installed");

    String page = Files.readString(Run.ROOT.resolve("docs/python-and-r.md"));
    Path script =
        Files.writeString(
            folder.resolve("example"), StringUtils.substringBetween(page, "```r\n", "```"));
    Run run =
        new Launched(
                folder,
                Map.of("PATH", Run.ROOT + File.pathSeparator + System.getenv("PATH")),
                "Rscript",
                script)
            .finish()
            .succeeded();
    assertThat(run.out()).contains("2017-08", "drift");
    assertThat(run.err()).doesNotContain("could not be matched", "units");
    // The simulated cycle can be forecast, and a drift knows nothing of it.
    assertThat(
            ComparisonRow.TABLE.readWhere(folder.resolve("comparison"), "model", "blend"::equals))
        .hasSize(2)
        .allMatch(row -> row.n() == 37 && row.relativeRmse() < 1);
  }
}
