package org.fmmde.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fmmde.model.Panels;
import org.fmmde.model.Plain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
  @Test
  void theManualsExamplesCompileAndPrintWhatItSays(@TempDir Path folder) throws Exception {
    String manual =
        Files.readString(Path.of(System.getProperty("fmmde.root"), "docs", "library.md"));
    List<MatchResult> examples =
        Pattern.compile("(?s)```java\n(.*?public class (\\w+).*?)```.*?```text\n(.*?)```")
            .matcher(manual)
            .results()
            .toList();
    assertThat(examples).isNotEmpty();
    String classPath = System.getProperty("java.class.path") + File.pathSeparator + folder;
    for (MatchResult example : examples) {
      Path source = Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1));
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
          .isZero();
      // Without the Vector API, as a program that sets no flag would run.
      Process java =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Duser.language=en",
                  "-cp",
                  classPath,
                  example.group(2))
              .start();
      assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
          .isEqualToNormalizingNewlines(example.group(3));
    }
  }

  @Test
  void factorsAreTheStandardisedPanelTimesTheLoadings() {
    RealMatrix x = Plain.matrix(Panels.simulated(80, 30, 2, 1));
    for (FactorMethod method : FactorMethod.values()) {
      FactorFit fit =
          FactorAnalysis.withDefaults()
              .withMethod(method)
              .fit(x.scalarMultiply(7).scalarAdd(3).getData());
      assertThat(
              x.multiply(MatrixUtils.createRealMatrix(fit.loadings()))
                  .subtract(MatrixUtils.createRealMatrix(fit.factors()))
                  .getNorm())
          .isLessThan(1e-8);
    }
  }

  @Test
  void badInputIsNamed() {
    double[][] rows = Plain.matrix(Panels.simulated(40, 5, 1, 1)).getData();
    assertThatThrownBy(() -> FactorAnalysis.withDefaults().withK0(39).fit(rows))
        .hasMessageContaining("k0 = 39 is not in 1..38");
    assertThatThrownBy(() -> FactorAnalysis.withDefaults().fit(rows).forecast(new double[39], 1))
        .hasMessageContaining("y has 39 values");
    rows[7][2] = Double.NaN;
    assertThatThrownBy(() -> FactorAnalysis.withDefaults().fit(rows))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("rows[7][2] is NaN");
  }
}
