package org.fmmde.pipeline.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.fmmde.pipeline.Text;

/** A report as one HTML file that needs no network. */
final class HtmlPage {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  private final ObjectMapper json =
      new ObjectMapper()
          .registerModule(new SimpleModule().addSerializer(double[].class, new Rounded()));
  private final StringBuilder html = new StringBuilder();

  private HtmlPage() {}

  /**
   * What every chart of a page shares.
   *
   * @param source the line under a chart that is saved
   * @param stamp ends the name of each file that is saved
   * @param shaded the first and last months of each recession
   */
  record Shared(String source, String stamp, List<List<String>> shaded) {}

  static String of(Report report, Shared shared) throws IOException {
    HtmlPage page = new HtmlPage();
    page.write(report, shared);
    return page.html.toString();
  }

  private void write(Report report, Shared shared) throws IOException {
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
        <link rel="icon" href="data:,">
        """);
    element("title", report.title());
    html.append("<style>")
        .append(resource("/report/report.css"))
        .append("</style></head><body><main>\n");
    element("h1", report.title());
    html.append("<div class=\"answer\">");
    report.answer().forEach(sentence -> element("p", sentence));
    html.append("</div>");
    contents(report.sections());
    for (int s = 0; s < report.sections().size(); s++) {
      Report.Section section = report.sections().get(s);
      if (!section.title().isEmpty()) {
        html.append(
            Text.format(
                "<h2 id=\"part-%d\">%s</h2>\n", s, StringEscapeUtils.escapeXml10(section.title())));
      }
      for (Report.Block block : section.blocks()) {
        block(block);
      }
    }
    html.append("</main><div id=\"shared\">");
    data(shared);
    html.append("</div><script>").append(resource(ECHARTS)).append("</script>\n<script>");
    for (String script : List.of("numbers", "charts", "saving", "printing", "report")) {
      html.append(resource("/report/" + script + ".js"));
    }
    html.append("</script></body></html>\n");
  }

  private void contents(List<Report.Section> sections) {
    html.append("<nav aria-label=\"Contents\"><span>Contents</span>");
    for (int s = 0; s < sections.size(); s++) {
      String title = sections.get(s).title();
      if (!title.isEmpty()) {
        html.append(
            Text.format("<a href=\"#part-%d\">%s</a>\n", s, StringEscapeUtils.escapeXml10(title)));
      }
    }
    html.append("</nav>");
  }

  private void block(Report.Block block) throws IOException {
    if (block instanceof Report.Paragraph paragraph) {
      element("p", paragraph.text());
    } else if (block instanceof Sheet sheet) {
      sheet(sheet);
    } else if (block instanceof Figure figure) {
      html.append("<figure>");
      element("figcaption", figure.title());
      data(new Index(figure.menus(), List.copyOf(figure.views().keySet()), figure.style()));
      // One script a view: the page parses only those that are looked at.
      for (Chart chart : figure.views().values()) {
        data(chart);
      }
      html.append("</figure>\n");
    }
  }

  record Index(List<String> menus, List<List<String>> choices, Figure.Style style) {}

  private void sheet(Sheet sheet) {
    html.append(
        sheet.style() == Sheet.Style.FOLDED
            ? "<details class=\"sheet\">"
            : "<details class=\"sheet\" open>");
    element("summary", sheet.caption());
    html.append("<div tabindex=\"0\" class=\"scroll")
        .append(
            switch (sheet.style()) {
              case HEAT_MAP -> " heat";
              case BRIEFING -> " briefing";
              case PLAIN, FOLDED -> "";
            })
        .append("\"><table><thead>");
    spanners(sheet);
    row("th", sheet.header(), sheet.labels());
    html.append("</thead><tbody>");
    sheet.rows().forEach(cells -> row("td", cells, sheet.labels()));
    html.append("</tbody></table></div></details>\n");
  }

  private void spanners(Sheet sheet) {
    if (sheet.spanners().isEmpty()) {
      return;
    }
    html.append(Text.format("<tr class=\"spanners\"><td colspan=\"%d\"></td>", sheet.unspanned()));
    for (Sheet.Spanner spanner : sheet.spanners()) {
      html.append(
          Text.format(
              "<th colspan=\"%d\">%s</th>",
              spanner.columns(), StringEscapeUtils.escapeXml10(spanner.title())));
    }
    html.append("</tr>\n");
  }

  private void row(String tag, List<String> cells, int labels) {
    html.append("<tr>");
    for (int c = 0; c < cells.size(); c++) {
      // Stars hang to the right, so that digits stay in line.
      String text = c < labels ? cells.get(c) : StringUtils.stripEnd(cells.get(c), "*");
      String stars = cells.get(c).substring(text.length());
      html.append('<')
          .append(tag)
          .append(c < labels ? " class=\"label\">" : ">")
          .append(StringEscapeUtils.escapeXml10(text))
          .append(stars.isEmpty() ? "" : "<span class=\"stars\">" + stars + "</span>")
          .append("</")
          .append(tag)
          .append('>');
    }
    html.append("</tr>\n");
  }

  private void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(StringEscapeUtils.escapeXml10(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  /** Without a "less than" sign, no text can end the script. */
  private void data(Object value) throws IOException {
    html.append("<script type=\"application/json\">")
        .append(json.writeValueAsString(value).replace("<", "\\u003c"))
        .append("</script>\n");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /**
   * Keeps a millionth of an array's range, which is finer than any table shows, and halves the
   * page.
   */
  private static final class Rounded extends JsonSerializer<double[]> {
    @Override
    public void serialize(double[] values, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      DoubleSummaryStatistics range =
          Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
      double scale =
          Math.pow(10, Math.max(0, 6 - Math.floor(Math.log10(range.getMax() - range.getMin()))));
      out.writeStartArray();
      for (double value : values) {
        out.writeRawValue(
            Double.isFinite(value)
                ? NumberOutput.toString(
                    Double.isFinite(scale) ? Math.rint(value * scale) / scale : value, true)
                : "null");
      }
      out.writeEndArray();
    }
  }
}
