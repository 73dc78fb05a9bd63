package dev.weir.processor.emit.report;

import static java.util.stream.Collectors.joining;

import dev.weir.processor.emit.report.Drawing.Figure;
import dev.weir.processor.emit.report.Drawing.Line;
import java.util.ArrayList;
import java.util.List;

/** Writes a drawing as a Mermaid flowchart, with a subgraph for each region. */
final class MermaidWriter {
  private MermaidWriter() {}

  static String write(Drawing drawing) {
    List<String> out = new ArrayList<>(List.of("flowchart LR"));
    drawing
        .regions()
        .forEach(
            (region, figures) -> {
              out.add("  subgraph r%s [\"region %<s\"]".formatted(region + 1));
              out.add("    direction LR");
              figures.forEach(figure -> out.add("    " + figure(figure)));
              out.add("  end");
              out.add(
                  "  style r%s fill:%s,stroke:#aaa,color:#000"
                      .formatted(region + 1, Drawing.colour(region)));
            });
    drawing.between().forEach(figure -> out.add("  " + figure(figure)));
    drawing.lines().forEach(line -> out.add("  " + line(line)));
    out.add("  classDef default fill:#fff,stroke:#000,color:#000");
    out.add("  classDef port stroke-width:3px");
    out.add("  classDef inner fill:#ebebeb,stroke:#888");
    out.add("  classDef dot fill:#000\n");
    return String.join("\n", out);
  }

  private static String figure(Figure figure) {
    String shape =
        switch (figure.shape()) {
          case PORT -> "([%s]):::port";
          case NODE -> "([%s]):::inner";
          case PRIVATE_NODE -> "((%s)):::dot";
          case FIFO -> "[%s]";
          case ROUTER -> "((%s))";
          case BATCH -> "[(%s)]";
          case THROTTLE -> "{{%s}}";
          case STAGE -> "[/%s/]";
          case BROADCAST -> "(((%s))):::port";
          case PARTITION -> "{%s}";
          case TRANSFORM -> ">%s]";
          case BEHAVIOR -> "(%s)";
          case COMPONENT -> "[[%s]]";
        };
    boolean blank = figure.label().isEmpty() || figure.shape() == Drawing.Shape.PRIVATE_NODE;
    return figure.id() + shape.formatted(quote(blank ? " " : figure.label()));
  }

  private static String line(Line line) {
    String arrow =
        switch (line.stroke()) {
          case ARROW, FILTER -> "-->";
          case STEM -> "---";
          case LOSSY -> "-.->";
          case DRAIN -> "---|\"▸◂\"|";
          case ASYNC_DRAIN -> "---|\"▸‖◂\"|";
          case SPOUT -> "<-->";
          case PORT -> "==>";
        };
    String label = line.label().isEmpty() ? "" : "|" + quote(line.label()) + "|";
    return line.from().id() + " " + arrow + label + " " + line.to().id();
  }

  /** Mermaid reads Markdown, HTML and TeX in a label, so most signs are written as entities. */
  private static String quote(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                Character.isLetterOrDigit(c) || " .,?[]●×∞".indexOf(c) >= 0
                    ? Character.toString(c)
                    : "#" + c + ";")
        .collect(joining("", "\"", "\""));
  }
}
