package echelon.internal.report;

import com.google.gson.JsonObject;
import echelon.internal.io.Csv;
import echelon.internal.io.TextFiles;
import echelon.internal.json.RecordWriter;
import echelon.internal.solve.Interval;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** Builds one page that needs no network. Every text that goes in is escaped. */
public final class HtmlPage {
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private final String title;
  private final StringBuilder body = new StringBuilder();

  public HtmlPage(String title) {
    this.title = title;
    element("h1", title);
  }

  public HtmlPage heading(String text) {
    return element("h2", text);
  }

  public HtmlPage paragraph(String text) {
    return element("p", text);
  }

  /** Charts side by side, or one under another on a narrow screen. */
  public HtmlPage plots(List<Plot> plots) {
    body.append("<div class=\"row\">\n");
    for (Plot plot : plots) {
      open("figure data-plot", RecordWriter.of(plot));
      element("figcaption", plot.title());
      body.append("</figure>\n");
    }
    body.append("</div>\n");
    return this;
  }

  HtmlPage network(NetworkPicture picture) {
    open("div data-network", picture.toJson());
    body.append(
        "</div>\n<style>%s</style>\n<script>%s</script>\n"
            .formatted(
                TextFiles.resource("/echelon/report/network.css"),
                TextFiles.resource("/echelon/report/network.js")));
    return this;
  }

  /** Opens an element that carries a script's data. */
  private void open(String tagAndAttribute, JsonObject data) {
    String value = escape(data.toString()).replace("&quot;", "\"").replace("'", "&#39;");
    body.append('<').append(tagAndAttribute).append("='").append(value).append("'>");
  }

  public HtmlPage list(List<String> items) {
    body.append("<ul>\n");
    items.forEach(item -> element("li", item));
    body.append("</ul>\n");
    return this;
  }

  public HtmlPage strips(List<Strip> strips) {
    body.append("<div class=\"row\">\n");
    for (Strip strip : strips) {
      body.append("<figure>");
      element("figcaption", strip.title());
      for (int colour = 0; colour < strip.legend().size(); colour++) {
        body.append("<span class=\"key\"><i class=\"c").append(colour).append("\"></i>");
        body.append(escape(strip.legend().get(colour))).append("</span>");
      }
      body.append("<div class=\"strip\">\n");
      Interval range = strip.range();
      for (Strip.Row row : strip.rows()) {
        element("span", row.label());
        body.append("<div>");
        row.marks().forEach(mark -> mark("c" + mark.colour(), mark.from(), mark.to(), range));
        mark("zero", 0, 0, range);
        mark("dot", row.dot(), row.dot(), range);
        body.append("</div>");
        element("b", row.text());
      }
      axis(range);
      body.append("</div></figure>\n");
    }
    body.append("</div>\n");
    return this;
  }

  /** Ticks at round numbers, below the rows. */
  private void axis(Interval range) {
    double power = Math.pow(10, Math.floor(Math.log10(range.width() / 4)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(times -> times * power)
            .filter(size -> range.width() / size <= 6)
            .findFirst()
            .orElseThrow();
    body.append("<span></span><div class=\"axis\">");
    long tick = (long) Math.ceil(range.lower() / step);
    for (; (double) tick * step <= range.upper(); tick++) {
      double value = (double) tick * step;
      body.append("<u style=\"left:%s\">%s</u>".formatted(left(value, range), Csv.number(value)));
    }
    body.append("</div><b></b>");
  }

  private void mark(String style, double from, double to, Interval range) {
    if (Double.isFinite(from + to)) {
      String width = Numbers.percent((to - from) / range.width(), 1);
      body.append(
          "<i class=\"%s\" style=\"left:%s;width:%s\"></i>"
              .formatted(style, left(from, range), width));
    }
  }

  private static String left(double value, Interval range) {
    return Numbers.percent((value - range.lower()) / range.width(), 1);
  }

  HtmlPage heatMaps(List<HeatMap> maps) {
    body.append("<div class=\"maps\">\n");
    for (HeatMap map : maps) {
      body.append("<figure>");
      element("figcaption", map.title());
      body.append("<table class=\"heat\">\n");
      row("th", Stream.concat(Stream.of(""), map.columns().stream().map(String::valueOf)).toList());
      for (int row = 0; row < map.rows().size(); row++) {
        body.append("<tr>");
        element("th", String.valueOf(map.rows().get(row)));
        for (double value : map.cells().get(row)) {
          String heat = Numbers.fixed(value / map.most(), 2);
          String cell = "<td style=\"--heat:%s\">%s</td>".formatted(heat, Math.round(value));
          body.append(Double.isNaN(value) ? "<td></td>" : cell);
        }
        body.append("</tr>\n");
      }
      body.append("</table></figure>\n");
    }
    body.append("</div>\n");
    return this;
  }

  public HtmlPage table(List<String> headings, List<List<String>> rows) {
    body.append("<div class=\"scroll\"><table>\n<thead>");
    row("th", headings);
    body.append("</thead>\n<tbody>\n");
    rows.forEach(cells -> row("td", cells));
    body.append("</tbody></table></div>\n");
    return this;
  }

  private void row(String tag, List<String> cells) {
    body.append("<tr>");
    cells.forEach(cell -> element(tag, cell));
    body.append("</tr>\n");
  }

  private HtmlPage element(String tag, String text) {
    body.append("<" + tag + ">" + escape(text) + "</" + tag + ">");
    return this;
  }

  private static String escape(String text) {
    return StringEscapeUtils.escapeHtml4(text);
  }

  @Override
  public String toString() {
    return """
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>%s</title>
    <style>%s
    %s</style>
    </head>
    <body>
    %s
    <script>%s</script>
    <script>%s</script>
    </body>
    </html>
    """
        .formatted(
            escape(title),
            TextFiles.resource(CHARTS + "uPlot.min.css"),
            TextFiles.resource("/echelon/report/page.css"),
            body,
            TextFiles.resource(CHARTS + "uPlot.iife.min.js"),
            TextFiles.resource("/echelon/report/page.js"));
  }
}
