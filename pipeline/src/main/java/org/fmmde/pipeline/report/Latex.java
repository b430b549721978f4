package org.fmmde.pipeline.report;

import java.util.List;
import java.util.stream.Collectors;
import org.fmmde.pipeline.Text;

/** Tables for LaTeX, in the booktabs style. */
final class Latex {
  /** A table with more rows than this is allowed to break across pages. */
  private static final int PAGE_ROWS = 40;

  private Latex() {}

  static String of(List<Sheet> sheets, String title) {
    return "% "
        + escape(title)
        + "\n% Needs \\usepackage{booktabs,longtable}.\n"
        + sheets.stream().map(Latex::table).collect(Collectors.joining());
  }

  private static String table(Sheet sheet) {
    String columns =
        "{"
            + "l".repeat(sheet.labels())
            + "r".repeat(sheet.header().size() - sheet.labels())
            + "}\n";
    String caption = "\\caption{" + escape(sheet.caption()) + "}";
    String head = "\\toprule\n" + spanners(sheet) + row(sheet.header()) + "\\midrule\n";
    String body =
        sheet.rows().stream().map(Latex::row).collect(Collectors.joining()) + "\\bottomrule\n";
    return sheet.rows().size() > PAGE_ROWS
        ? "\n\\begin{longtable}"
            + columns
            + caption
            + " \\\\\n"
            + head
            + "\\endhead\n"
            + body
            + "\\end{longtable}\n"
        : "\n\\begin{table}\n\\centering\n"
            + caption
            + "\n\\begin{tabular}"
            + columns
            + head
            + body
            + "\\end{tabular}\n\\end{table}\n";
  }

  private static String spanners(Sheet sheet) {
    if (sheet.spanners().isEmpty()) {
      return "";
    }
    int last = sheet.unspanned();
    StringBuilder titles = new StringBuilder("\\multicolumn{" + last + "}{c}{}");
    StringBuilder rules = new StringBuilder();
    for (Sheet.Spanner spanner : sheet.spanners()) {
      titles.append(
          Text.format(" & \\multicolumn{%d}{c}{%s}", spanner.columns(), escape(spanner.title())));
      rules.append(Text.format("\\cmidrule(lr){%d-%d}", last + 1, last + spanner.columns()));
      last += spanner.columns();
    }
    return titles + " \\\\\n" + rules + "\n";
  }

  /**
   * Braces keep a first cell's bracket or star from being read as an option of the line break
   * before it.
   */
  private static String row(List<String> cells) {
    return cells.stream()
            .map(Latex::escape)
            .collect(Collectors.joining(" & "))
            .replaceFirst("^[\\[*]", "{$0}")
        + " \\\\\n";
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
