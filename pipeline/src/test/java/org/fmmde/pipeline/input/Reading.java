package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.files.Source;

/** A panel as it was read, with what the reader said about it. */
record Reading(Panel panel, List<Panel> quarterly, List<String> warnings) {
  static Reading of(byte[] bytes, String... assignments) {
    Settings settings = Settings.defaults();
    Arrays.stream(assignments).forEach(settings::override);
    Console console = Console.silent();
    Dataset data =
        new PanelReader(ReadOptions.of(settings), console).read(new Source("test", bytes));
    return new Reading(data.panel(), data.quarterly(), console.warnings());
  }

  /** Reads lines of text. */
  static Reading of(String... lines) {
    return of((String.join("\n", lines) + "\n").getBytes(UTF_8));
  }

  Reading spans(String span) {
    assertThat(panel.span()).isEqualTo(Span.parse(span));
    return this;
  }

  Reading names(String... names) {
    assertThat(panel.names()).containsExactly(names);
    return this;
  }

  Reading holds(String name, double... values) {
    assertThat(Arrays.toString(panel.values(panel.names().indexOf(name))))
        .isEqualTo(Arrays.toString(values));
    return this;
  }

  Reading holdsQuarterly(String name, double... values) {
    assertThat(Dataset.select(quarterly, List.of(name)).get(0).values(0)).containsExactly(values);
    return this;
  }

  Reading codes(Integer... codes) {
    assertThat(panel.series()).extracting(series -> series.tcode().code()).containsExactly(codes);
    return this;
  }

  Reading says(String... phrases) {
    assertThat(String.join("\n", warnings)).contains(phrases);
    return this;
  }
}
