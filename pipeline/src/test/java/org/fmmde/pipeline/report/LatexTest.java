package org.fmmde.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

class LatexTest {
  @Test
  void aLongSheetIsCutIntoPagesThatKeepEveryRowAndOneNumber() {
    List<List<String>> rows =
        IntStream.range(0, 81).mapToObj(i -> List.of("row" + i, "1")).toList();
    Sheet<?> sheet =
        Sheet.of("Rows", rows).label("Name", row -> row.get(0)).column("n", row -> row.get(1));
    String text = Latex.of(List.of(sheet), "Title", "");
    assertThat(text.lines().filter(line -> line.startsWith("row")))
        .containsExactlyElementsOf(rows.stream().map(row -> row.get(0) + " & 1 \\\\").toList());
    assertThat(StringUtils.countMatches(text, "\\caption{Rows}")).isOne();
    assertThat(StringUtils.countMatches(text, "\\caption{Rows (continued)}")).isEqualTo(2);
    assertThat(StringUtils.countMatches(text, "\\addtocounter{table}{-1}")).isEqualTo(2);
  }

  @Test
  void aLongHeadingIsStackedAndStaysText() {
    Sheet<?> sheet = Sheet.of("Rows", List.of(1)).column("In the 90% [confidence] set", n -> n);
    assertThat(Latex.of(List.of(sheet), "Title", ""))
        .contains("\\shortstack[r]{{In the 90\\%}\\\\{[confidence]}\\\\{set}} \\\\\n");
  }
}
