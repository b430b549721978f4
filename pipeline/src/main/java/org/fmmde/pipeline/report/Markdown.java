package org.fmmde.pipeline.report;

import java.util.List;
import java.util.stream.Collectors;

/** Tables in GitHub's Markdown. */
final class Markdown {
  private Markdown() {}

  static String of(List<Sheet> sheets, String title) {
    return "# "
        + escape(title)
        + "\n"
        + sheets.stream()
            .map(
                sheet ->
                    "\n## "
                        + escape(sheet.caption())
                        + "\n\n"
                        + row(sheet.flatHeader())
                        + "|"
                        + "---|".repeat(sheet.labels())
                        + "--:|".repeat(sheet.header().size() - sheet.labels())
                        + "\n"
                        + sheet.rows().stream().map(Markdown::row).collect(Collectors.joining()))
            .collect(Collectors.joining());
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String escape(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0").replaceAll("\\p{Cc}", " ");
  }
}
