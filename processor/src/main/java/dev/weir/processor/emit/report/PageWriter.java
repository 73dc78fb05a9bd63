package dev.weir.processor.emit.report;

import static java.util.stream.Collectors.joining;

import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Planner;
import dev.weir.planner.plan.Region;
import java.util.ArrayList;
import java.util.List;

/** Writes the Markdown page: the picture, and a table of the regions and their steps. */
final class PageWriter {
  // Mermaid's default limits. Beyond them it draws an error in place of the picture.
  private static final int MAX_LINES = 500;
  private static final int MAX_CHARACTERS = 50_000;

  private PageWriter() {}

  static String write(String title, Plan plan, Drawing drawing) {
    List<String> out = new ArrayList<>(List.of("# " + StepTable.code(title), ""));
    String mermaid = MermaidWriter.write(drawing);
    out.add(
        drawing.lines().size() <= MAX_LINES && mermaid.length() <= MAX_CHARACTERS
            ? "```mermaid\n" + mermaid + "```"
            : "The picture is too large for Mermaid. The Graphviz file beside this page has it.");
    out.add("");
    out.add("| region | nodes | steps |");
    out.add("|---|---|---|");
    StepTable table = new StepTable(plan);
    for (int index = 0; index < plan.regions().size(); index++) {
      Region region = plan.regions().get(index);
      String nodes = region.nodes().stream().map(StepTable::code).collect(joining(", "));
      String lead = "| " + (index + 1) + " | " + nodes + " | ";
      for (String step : table.rows(region)) {
        out.add(lead + step + " |");
        lead = "| | | ";
      }
    }
    int regions = Planner.plan(plan.graph(), false).regions().size();
    if (regions < plan.regions().size()) {
      out.add("");
      out.add("Each chain of fifos runs as one fifo, which leaves " + regions + " of the regions.");
    }
    return String.join("\n", out) + "\n";
  }
}
