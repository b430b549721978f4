package org.fmmde.pipeline.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.beam.runners.direct.DirectOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunnerTest {

  @ParameterizedTest
  @CsvSource({
    "--jobName=x,false",
    "--enforceImmutability,true",
    "--enforceImmutability=true,true",
    "--enforceImmutability=false,false"
  })
  void beamsChecksAreOnJustWhereTheyAreAskedFor(String option, boolean on) {
    DirectOptions options = Runner.directOptions(List.of(option));
    assertThat(options.isEnforceImmutability()).isEqualTo(on);
    assertThat(options.isEnforceEncodability()).isFalse();
  }
}
