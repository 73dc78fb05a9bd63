package dev.weir.processor.emit.report;

import static java.util.stream.Collectors.joining;

import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Planner;
import dev.weir.planner.plan.Region;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Step;
import java.util.ArrayList;
import java.util.List;

/** Writes the Markdown page: the picture, and a table of the regions and their steps. */
final class PageWriter {
  // Mermaid's default limits. Beyond them it draws an error in place of the picture.
  private static final int MAX_LINES = 500;
  private static final int MAX_CHARACTERS = 50_000;

  private PageWriter() {}

  static String write(String title, Plan plan, Drawing drawing) {
    List<String> out = new ArrayList<>(List.of("# " + code(title), ""));
    String mermaid = MermaidWriter.write(drawing);
    out.add(
        drawing.lines().size() <= MAX_LINES && mermaid.length() <= MAX_CHARACTERS
            ? "```mermaid\n" + mermaid + "```"
            : "The picture is too large for Mermaid. The Graphviz file beside this page has it.");
    out.add("");
    out.add("| region | nodes | steps |");
    out.add("|---|---|---|");
    for (int index = 0; index < plan.regions().size(); index++) {
      Region region = plan.regions().get(index);
      String nodes = region.nodes().stream().map(PageWriter::code).collect(joining(", "));
      String lead = "| " + (index + 1) + " | " + nodes + " | ";
      for (String step : steps(region)) {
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

  private static List<String> steps(Region region) {
    if (region.steps() == null) {
      return List.of(
          "not listed: each is found at run time, among the choices of %s channels and nodes"
              .formatted(region.rules().size()));
    }
    return region.steps().isEmpty()
        ? List.of("none")
        : region.steps().stream().map(step -> describe(region, step)).toList();
  }

  private static String describe(Region region, Step step) {
    List<String> parts = new ArrayList<>();
    for (int index : step.gates()) {
      Gate gate = region.gates().get(index);
      if (gate instanceof Gate.Pending pending) {
        parts.add(pending.port().verb() + " " + code(pending.port().name()));
      } else if (gate instanceof Gate.Item item) {
        parts.add("out of " + code(item.fifo().name()));
      } else if (gate instanceof Gate.Room room) {
        parts.add("into " + code(room.fifo().name()));
      }
    }
    for (Guard guard : step.guards()) {
      parts.add((guard.choice() == 1 ? "if " : "unless ") + function(region, guard.site()));
    }
    step.calls().keySet().forEach(site -> parts.add("call " + function(region, site)));
    for (Effect effect : step.effects()) {
      if (effect.kind() == Effect.Kind.ENTER
          && region.gates().get(effect.gate()) instanceof Gate.State state) {
        parts.add(
            "%s from state %s to %s"
                .formatted(code(state.behavior().name()), state.state(), effect.number()));
      }
    }
    long losses = step.effects().stream().filter(e -> e.kind() == Effect.Kind.LOSE).count();
    if (losses > 0) {
      parts.add("lose " + losses);
    }
    return String.join(", ", parts);
  }

  private static String function(Region region, int site) {
    return code(region.sites().get(site).call().name());
  }

  /** Names are made of Java identifiers, so none can end a code span or a cell. */
  private static String code(String name) {
    return "`" + name + "`";
  }
}
