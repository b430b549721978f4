package org.fmmde.pipeline.input.layout;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.Text;
import org.fmmde.pipeline.input.cells.DateText;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;

/** Takes the marks of a table's footnotes off its series' names. */
final class Footnotes {
  private static final Pattern NOTE =
      Pattern.compile("(?s)[(\\[]?(\\d\\d?)[)\\]/.]?[ ,]*\\p{L}{2}.*\\s.*");
  private static final Pattern MARK =
      Pattern.compile(
          "(.*[^\\s,]),?(?: ?\\((\\d\\d?)\\)| ?\\[(\\d\\d?)]| (\\d\\d?)[)/]?|([¹²³⁴-⁹])\\)?)");

  private Footnotes() {}

  /** Only the number of a note under the table is a mark, and only while the names still differ. */
  static List<RawSeries> remove(Sheet sheet, List<RawSeries> series) {
    List<Line> lines = sheet.grid().lines();
    Set<String> notes = new HashSet<>();
    for (Line line : lines.subList(Math.max(0, lines.size() - Grid.MARGIN), lines.size())) {
      Matcher note =
          NOTE.matcher(line.filled() > 2 ? "" : ascii(String.join(" ", line.cells()).strip()));
      if (note.matches() && !DateText.isDate(line.cell(0))) {
        notes.add(note.group(1));
      }
    }
    List<RawSeries> plain = series.stream().map(one -> one.named(bare(one.name(), notes))).toList();
    List<String> marked =
        IntStream.range(0, plain.size())
            .filter(k -> !plain.get(k).name().equals(series.get(k).name()))
            .mapToObj(k -> Text.quote(series.get(k).name()))
            .toList();
    // Region 1 beside Region 2 has no footnote.
    Stream<String> stems =
        plain.stream().map(one -> RawSeries.key(one.name()).replaceFirst(" \\d\\d?$", ""));
    if (marked.isEmpty() || stems.distinct().count() < plain.size()) {
      return series;
    }
    sheet.warn("the numbers of footnotes are taken off the names " + Text.some(marked));
    return plain;
  }

  private static String ascii(String text) {
    return StringUtils.replaceChars(text, "¹²³⁴⁵⁶⁷⁸⁹", "123456789");
  }

  private static String bare(String name, Set<String> notes) {
    Matcher mark = MARK.matcher(notes.isEmpty() ? "" : name);
    return mark.matches()
            && IntStream.rangeClosed(2, 5)
                .mapToObj(mark::group)
                .filter(Objects::nonNull)
                .map(Footnotes::ascii)
                .anyMatch(notes::contains)
        ? bare(mark.group(1), notes)
        : name;
  }
}
