package org.fmmde.model.models.analogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.fmmde.model.Panels;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Window;
import org.junit.jupiter.api.Test;

/** Expected values come from the NumPy prototype of the model. */
class PrototypeTest {

  @Test
  void allThreePartsAgree() throws IOException {
    Panels.assumeShared();

    List<String[]> rows =
        Files.readAllLines(Panels.SHARED.resolve("analogue/reference.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(rows).hasSizeGreaterThan(1000);
    rows.stream()
        .collect(Collectors.groupingBy(row -> List.of(row[1], row[2], row[0])))
        .forEach(
            (key, expected) -> {
              Panel levels;
              try {
                levels =
                    Panels.levels(Panels.SHARED.resolve("fred-md/vintages/" + key.get(2) + ".csv"));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              Panel known = levels.slice(new Span(levels.span().first(), Period.parse(key.get(0))));
              PanelState state = new PanelState(new Window(known, known, true));
              double[][] parts = new AnalogueFit(state).parts(Integer.parseInt(key.get(1)));
              assertThat(state.names).hasSameSizeAs(expected);
              for (String[] row : expected) {
                int i = state.names.indexOf(row[3]);
                assertThat(parts[i])
                    .containsExactly(
                        Arrays.stream(row, 4, 7).mapToDouble(Double::parseDouble).toArray(),
                        within(1e-6 * state.tracks.get(i).scaled.scale()));
              }
            });
  }
}
