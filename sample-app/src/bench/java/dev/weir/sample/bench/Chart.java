package dev.weir.sample.bench;

import static dev.weir.sample.bench.Tables.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws Weir's ratio to the best peer as bars on a logarithmic axis, in SVG. */
final class Chart {
  private static final int WIDTH = 820;
  private static final int LABELS = 280;
  private static final int TOP = 56;
  private static final int BAR = 13;
  private static final double LEAST = 0.25;
  private static final double MOST = 32;
  private static final Map<String, String> COLOURS =
      Map.of("platform", "#1f6fb2", "virtual", "#e08a1e");

  private Chart() {}

  static String draw(List<Results.Comparison> comparisons) {
    Map<String, List<Results.Comparison>> rows =
        comparisons.stream()
            .filter(row -> row.workload().compareTo(Workload.TRANSFORMS) < 0)
            .collect(
                Collectors.groupingBy(
                    Results.Comparison::title, LinkedHashMap::new, Collectors.toList()));
    int bottom = TOP + rows.size() * 3 * BAR;
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>%n<rect width='100%%' height='100%%' fill='white'/>%n",
            WIDTH, bottom + 24));
    svg.append(text(8, 20, "start", "#222", "Items a second, as a ratio to the best peer"));
    svg.append(text(LABELS + 200, 20, "start", colour("platform"), "■ platform threads"));
    svg.append(text(LABELS + 340, 20, "start", colour("virtual"), "■ virtual threads"));
    for (double tick = LEAST; tick <= MOST; tick *= 2) {
      svg.append(
          format(
              "<path d='M%.0f %dV%d' stroke='%s'/>%n",
              x(tick), TOP - BAR, bottom, tick == 1 ? "#222" : "#ddd"));
      svg.append(text(x(tick), bottom + 16, "middle", "#222", (tick + "×").replace(".0", "")));
    }
    int y = TOP;
    for (var row : rows.entrySet()) {
      svg.append(text(LABELS - 12, y + BAR, "end", "#222", row.getKey()));
      for (int i = 0; i < row.getValue().size(); i++) {
        svg.append(bar(row.getValue().get(i), y + (i - 0.3) * BAR));
      }
      y += 3 * BAR;
    }
    return svg.append("</svg>\n").toString();
  }

  private static String bar(Results.Comparison row, double y) {
    double left = Math.min(x(1), x(row.ratio()));
    double right = Math.max(x(1), x(row.ratio()));
    return format(
            "<rect x='%.0f' y='%.0f' width='%.0f' height='%d' fill='%s'/>%n",
            left, y, right - left, BAR - 1, colour(row.threads()))
        + text(right + 4, y + BAR - 3, "start", "#222", format("%.1f×", row.ratio()));
  }

  private static String colour(String threads) {
    return COLOURS.get(threads);
  }

  private static double x(double ratio) {
    double shown = Math.max(LEAST, Math.min(MOST, ratio));
    return LABELS + (WIDTH - LABELS - 50) * Math.log(shown / LEAST) / Math.log(MOST / LEAST);
  }

  private static String text(double x, double y, String anchor, String colour, String text) {
    return format(
        "<text x='%.0f' y='%.0f' text-anchor='%s' fill='%s'>%s</text>%n",
        x, y, anchor, colour, text);
  }
}
