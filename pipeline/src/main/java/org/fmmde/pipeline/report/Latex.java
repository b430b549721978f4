package org.fmmde.pipeline.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.fmmde.model.Text;
import org.fmmde.pipeline.tables.RowList;

/** Tables for LaTeX, in the booktabs style. */
final class Latex {
  /** A table with more rows than this is cut into parts of a page each. */
  private static final int PAGE_ROWS = 40;

  /** A heading that has more characters than this is set on several lines. */
  private static final int HEADING_WIDTH = 12;

  private static final String TABLE =
      """

      \\begin{table}[htbp]
      \\centering
      \\caption{%s}\\smallskip
      \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%%
      \\begin{tabular}{%s}
      \\toprule
      %s\\midrule
      %s\\bottomrule
      \\end{tabular}}
      \\end{table}
      """;

  private Latex() {}

  /**
   * The tables, with a remark after each caption: they are pasted elsewhere without their title.
   */
  static String of(List<Sheet<?>> sheets, String title, String remark) {
    return "% "
        + escape(title)
        + "\n% Needs \\usepackage{booktabs,graphicx}.\n"
        + sheets.stream()
            .map(sheet -> table(sheet, sheet.caption() + remark))
            .collect(Collectors.joining());
  }

  /** A longtable cannot be shrunk to the width of the text, so a long sheet is several tables. */
  private static String table(Sheet<?> sheet, String caption) {
    String columns = "l".repeat(sheet.labels) + "r".repeat(sheet.header.size() - sheet.labels);
    String head = spanners(sheet) + row(sheet.header.stream().map(Latex::heading));
    RowList<String> rows =
        RowList.of(sheet.rows).map(cells -> row(cells.stream().map(Latex::escape)));
    StringBuilder text = new StringBuilder();
    for (int first = 0; first < rows.size(); first += PAGE_ROWS) {
      String name = escape(caption) + (first == 0 ? "" : " (continued)");
      String body = String.join("", rows.subList(first, Math.min(rows.size(), first + PAGE_ROWS)));
      // Without the page break LaTeX would run out of room for waiting floats.
      text.append(first == 0 ? "" : "\\clearpage\\addtocounter{table}{-1}\n")
          .append(Text.format(TABLE, name, columns, head, body));
    }
    return text.toString();
  }

  private static String heading(String text) {
    List<String> lines =
        WordUtils.wrap(text, HEADING_WIDTH, "\n", false).lines().map(Latex::escape).toList();
    return lines.size() < 2
        ? escape(text)
        : lines.stream().collect(Collectors.joining("}\\\\{", "\\shortstack[r]{{", "}}"));
  }

  private static String spanners(Sheet<?> sheet) {
    if (sheet.spanners.isEmpty()) {
      return "";
    }
    int last = sheet.unspanned();
    StringBuilder titles = new StringBuilder("\\multicolumn{" + last + "}{c}{}");
    StringBuilder rules = new StringBuilder();
    for (Map.Entry<String, Integer> spanner : sheet.spanners.entrySet()) {
      int columns = spanner.getValue();
      titles.append(Text.format(" & \\multicolumn{%d}{c}{%s}", columns, escape(spanner.getKey())));
      rules.append(Text.format("\\cmidrule(lr){%d-%d}", last + 1, last + columns));
      last += columns;
    }
    return titles + " \\\\\n" + rules + "\n";
  }

  /**
   * Braces keep a first cell's bracket or star from being read as an option of the line break
   * before it.
   */
  private static String row(Stream<String> cells) {
    return cells.collect(Collectors.joining(" & ")).replaceFirst("^[\\[*]", "{$0}") + " \\\\\n";
  }

  private static String escape(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                switch (c) {
                  case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
                  case '\\' -> "\\textbackslash{}";
                  case '~' -> "\\textasciitilde{}";
                  case '^' -> "\\textasciicircum{}";
                  case '<' -> "\\textless{}";
                  case '>' -> "\\textgreater{}";
                  case '|' -> "\\textbar{}";
                  case 'θ' -> "$\\theta$";
                  default -> Character.isISOControl(c) ? " " : Character.toString(c);
                })
        .collect(Collectors.joining());
  }
}
