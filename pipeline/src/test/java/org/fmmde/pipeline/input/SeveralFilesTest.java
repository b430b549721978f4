package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.files.Source;
import org.junit.jupiter.api.Test;

/** Files that are read side by side give what they would give one after another. */
class SeveralFilesTest {
  private final Console console = Console.silent();
  private final PanelReader reader = new PanelReader(ReadOptions.defaults(), console);

  private static Source file(String name, String heading, String last) {
    String text =
        "date,%s\nTransform:,2\n2001-01,1\n2001-02,:\n2001-03,%s\n".formatted(heading, last);
    return new Source(name, text.getBytes(UTF_8));
  }

  private List<String> warnedOf() {
    return console.warnings().stream().map(warning -> warning.split(":")[0]).toList();
  }

  @Test
  void theFirstErrorFollowsTheWarningsBeforeItAndNoOthers() {
    List<Source> files =
        List.of(
            file("a", "A", "3"),
            file("b", "B", "oops"),
            file("c", "C", "3"),
            new Source("d", new byte[0]));
    assertThatThrownBy(() -> reader.load(files))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("b, line 5, column 2");
    assertThat(warnedOf()).containsExactly("a", "b");
  }

  @Test
  void onlyFilesThatShareAnEmptyWordLendTheirNames() {
    List<Source> files =
        List.of(file("a", "value", "3"), file("b", "price", "3"), file("c", "Value", "3"));
    assertThat(reader.load(files)).flatExtracting(Loaded::names).containsExactly("a", "price", "c");
    assertThat(warnedOf()).containsExactly("a", "b", "c");
  }

  @Test
  void aFileThatIsCountedBeforeItIsHeldKeepsEachRowOnce() {
    StringBuilder text = new StringBuilder("date");
    for (int c = 0; c < 500; c++) {
      text.append(",s").append(c);
    }
    for (int t = 0; t < 720; t++) {
      text.append("\n%d-%02d".formatted(1950 + t / 12, 1 + t % 12)).append(",1.5".repeat(500));
    }
    Loaded.Periodic read =
        (Loaded.Periodic) reader.load(new Source("wide", text.toString().getBytes(UTF_8)));
    assertThat(read.panel()).hasToString("500 series, 1950-01..2009-12");
  }
}
