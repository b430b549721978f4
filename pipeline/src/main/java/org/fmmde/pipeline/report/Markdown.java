package org.fmmde.pipeline.report;

import java.util.List;
import java.util.stream.Collectors;
import org.fmmde.pipeline.tables.RowList;

/** Tables in GitHub's Markdown. */
final class Markdown {
  private Markdown() {}

  static String of(List<Sheet<?>> sheets, String title) {
    return "# "
        + escape(title)
        + "\n"
        + sheets.stream().map(Markdown::table).collect(Collectors.joining());
  }

  private static String table(Sheet<?> sheet) {
    List<String> lines = RowList.of(sheet.lines()).map(Markdown::row);
    lines.add(
        1,
        "|"
            + "---|".repeat(sheet.labels)
            + "--:|".repeat(sheet.header.size() - sheet.labels)
            + "\n");
    return "\n## " + escape(sheet.caption()) + "\n\n" + String.join("", lines);
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String escape(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0").replaceAll("\\p{Cc}", " ");
  }
}
