package dev.weir.processor.emit.report;

import dev.weir.processor.emit.report.Drawing.Figure;
import dev.weir.processor.emit.report.Drawing.Line;
import java.util.ArrayList;
import java.util.List;

/** Writes a drawing in Graphviz's language, with a cluster for each region. */
final class GraphvizWriter {
  private GraphvizWriter() {}

  static String write(String title, Drawing drawing) {
    List<String> out = new ArrayList<>();
    out.add("digraph " + quote(title) + " {");
    out.add("  graph [label=" + quote(title) + ", labelloc=t, rankdir=LR, ranksep=0.35,");
    out.add("    nodesep=0.55, fontname=Helvetica];");
    out.add("  node [fontname=Helvetica, fontsize=11, style=filled, fillcolor=white,");
    out.add("    width=0.3, height=0.3, margin=0.04];");
    out.add("  edge [fontname=Helvetica, fontsize=10, arrowsize=0.8];");
    drawing
        .regions()
        .forEach(
            (region, figures) -> {
              out.add("  subgraph cluster_" + region + " {");
              out.add(
                  "    graph [label=\"region %s\", fontsize=9, style=\"rounded,filled\","
                          .formatted(region + 1)
                      + " color=gray70, fillcolor=\"%s\"];".formatted(Drawing.colour(region)));
              figures.forEach(figure -> out.add("    " + figure(figure)));
              out.add("  }");
            });
    drawing.between().forEach(figure -> out.add("  " + figure(figure)));
    drawing.lines().forEach(line -> out.add("  " + line(line)));
    out.add("}\n");
    return String.join("\n", out);
  }

  private static String figure(Figure figure) {
    String style =
        switch (figure.shape()) {
          case PORT -> "shape=ellipse, penwidth=2";
          case NODE -> "shape=ellipse, color=gray50, fillcolor=gray92";
          case PRIVATE_NODE ->
              "shape=point, width=0.1, fillcolor=black, tooltip=" + quote(figure.label());
          case FIFO -> "shape=box, width=0.5, height=0.22";
          case ROUTER -> "shape=circle, fixedsize=shape, margin=0, fontsize=20";
          case BATCH -> "shape=box3d, margin=0.12";
          case THROTTLE -> "shape=hexagon";
          case STAGE -> "shape=box, peripheries=2, margin=0.12";
          case BROADCAST -> "shape=ellipse, penwidth=2, peripheries=2";
          case PARTITION -> "shape=diamond";
          case TRANSFORM -> "shape=cds, margin=0.12";
          case BEHAVIOR -> "shape=box, style=\"rounded,filled\", margin=0.12";
          case COMPONENT -> "shape=component, margin=0.16";
        };
    return figure.id() + " [label=" + quote(figure.label()) + ", " + style + "];";
  }

  private static String line(Line line) {
    // The ends of a drain or a spout are peers, so neither need stand before the other.
    String style =
        switch (line.stroke()) {
          case ARROW -> "";
          case STEM -> "arrowhead=none";
          case LOSSY -> "style=dashed";
          case FILTER -> "arrowhead=normalnoneodiamond";
          case DRAIN -> "dir=both, arrowhead=noneinv, arrowtail=noneinv, minlen=0";
          case ASYNC_DRAIN ->
              "dir=both, arrowhead=noneinv, arrowtail=noneinv, minlen=0, label=\"||\"";
          case SPOUT -> "dir=both, minlen=0";
          case PORT -> "color=gray50, arrowhead=vee";
        };
    if (!line.label().isEmpty()) {
      style += (style.isEmpty() ? "" : ", ") + "label=" + quote(line.label());
    }
    return line.from().id()
        + " -> "
        + line.to().id()
        + (style.isEmpty() ? ";" : " [" + style + "];");
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + '"';
  }
}
