package dev.weir.processor.emit;

import static java.util.stream.Collectors.joining;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Component;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Region;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Setting;
import dev.weir.planner.table.Site;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;

/**
 * Writes a plan as the table that the runtime's {@code BlueprintReader} reads and describes. A
 * region whose steps are code gets only what the runtime needs to find out which steps are live.
 */
final class TableWriter {
  private final IdentityHashMap<Region, Integer> classNumbers;
  private final List<String> lines = new ArrayList<>();

  TableWriter(IdentityHashMap<Region, Integer> classNumbers) {
    this.classNumbers = classNumbers;
  }

  List<String> write(Plan plan) {
    lines.add("connector " + plan.graph().name());
    plan.stores().forEach(this::writeStore);
    for (Component component : plan.graph().components()) {
      String body = "component " + component.function() + " " + key(component.setting());
      lines.add(body + words(component.ports()));
    }
    plan.regions().forEach(this::writeRegion);
    return lines;
  }

  private void writeStore(Store store) {
    Buffering fifo = store.channel().buffering();
    if (fifo == null) {
      Automaton automaton = store.channel().automaton();
      List<String> states =
          automaton.transitionsByState().stream().map(from -> offers(automaton, from)).toList();
      lines.add("behavior " + store.name() + " " + store.registers() + words(states));
      return;
    }
    lines.add(
        ("fifo " + store.name() + " " + fifo.capacity() + " " + fifo.tokens())
            + (fifo.setting() == null ? "" : " setting " + key(fifo.setting()))
            + (fifo.initial() == null ? "" : " initial " + call(fifo.initial())));
  }

  /** Names a state by what it offers, since one in the middle of a sequence has no name. */
  private static String offers(Automaton automaton, List<Automaton.Transition> leaving) {
    return leaving.isEmpty()
        ? "nothing"
        : leaving.stream()
            .map(transition -> transition.ends().stream().map(automaton.ends()::get))
            .map(ends -> ends.map(Automaton.End::name).collect(joining("|")))
            .map(step -> step.isEmpty() ? "tau" : step)
            .distinct()
            .collect(joining("+"));
  }

  private void writeRegion(Region region) {
    boolean factored = region.steps() == null;
    String name = region.nodes().isEmpty() ? "-" : String.join(",", region.nodes());
    lines.add("region " + name + " " + form(region) + (region.isEager() ? " eager" : ""));
    region.gates().forEach(gate -> lines.add("  " + gate(gate)));
    for (Site site : region.sites()) {
      List<String> arguments = site.arguments().stream().map(TableWriter::operand).toList();
      lines.add(
          "  site "
              + call(site.call())
              + " "
              + arguments.size()
              + (factored ? words(arguments) : ""));
    }
    for (Group group : region.groups()) {
      String never = group.never() ? " ; never" : "";
      lines.add("  group" + words(group.gates()) + never + effects(group.effects(), factored));
    }
    for (Rule rule : region.rules()) {
      lines.add("  rule");
      for (Move move : rule.moves()) {
        String clauses = (factored ? flows(move) : "") + effects(move.effects(), factored);
        lines.add("    move" + words(move.groups()) + clauses);
      }
    }
  }

  private String form(Region region) {
    if (region.isDirect()) {
      return region.gates().get(1) instanceof Gate.Pending ? "rendezvous" : "direct";
    }
    return region.steps() == null ? "factored" : "listed " + classNumbers.get(region);
  }

  static String gate(Gate gate) {
    if (gate instanceof Gate.Pending pending) {
      return pending.port().verb() + " " + pending.port().name();
    } else if (gate instanceof Gate.Room room) {
      return "room " + room.fifo().name();
    } else if (gate instanceof Gate.Item item) {
      return "item " + item.fifo().name();
    }
    Gate.State state = (Gate.State) gate;
    return "state " + state.behavior().name() + " " + state.state();
  }

  private static String flows(Move move) {
    StringBuilder text = new StringBuilder();
    Guard guard = move.guard();
    if (guard != null) {
      text.append(guard.choice() == 1 ? " ; if " : " ; unless ").append(guard.site());
      text.append(' ').append(operand(guard.item()));
    }
    move.outputs().forEach((end, item) -> text.append(" ; output " + end + " " + operand(item)));
    move.passesTo().ifPresent(group -> text.append(" ; pass ").append(group));
    return text.toString();
  }

  private static String effects(List<Effect> effects, boolean all) {
    return effects.stream()
        .filter(effect -> all || effect.kind() == Effect.Kind.ENTER)
        .map(
            effect ->
                (" ; " + effect.kind().name().toLowerCase(Locale.ROOT))
                    + (effect.gate() == Effect.NONE ? "" : " " + effect.gate())
                    + (effect.number() == Effect.NONE ? "" : " " + effect.number())
                    + (effect.item() == null ? "" : " " + operand(effect.item())))
        .collect(joining());
  }

  private static String operand(Value value) {
    if (value instanceof Value.OfGate source) {
      return "g" + source.gate();
    } else if (value instanceof Value.Held held) {
      return "r" + held.gate() + "." + held.register();
    } else if (value instanceof Value.Result result) {
      return "f" + result.site();
    } else if (value instanceof Value.Output output) {
      return "o" + output.rule() + "." + output.end();
    }
    return "token";
  }

  private static String call(Call call) {
    return call.function() + " " + key(new Setting(call.name(), call.indices()));
  }

  private static String key(Setting setting) {
    return Spelling.indexed(setting.name(), setting.indices());
  }

  private static String words(List<?> words) {
    return words.stream().map(word -> " " + word).collect(joining());
  }
}
