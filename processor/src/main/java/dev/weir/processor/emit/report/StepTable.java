package dev.weir.processor.emit.report;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Channel;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Region;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Says in Markdown what each step of a region does. */
final class StepTable {
  private final Set<Call> partitions = new HashSet<>();

  StepTable(Plan plan) {
    for (Channel channel : plan.graph().channels()) {
      if (channel.function() != null && Labels.isPartition(channel)) {
        partitions.add(channel.function());
      }
    }
  }

  List<String> rows(Region region) {
    if (region.steps() == null) {
      return List.of(
          "not listed: each is found at run time, among the choices of %s channels and nodes"
              .formatted(region.rules().size()));
    }
    return region.steps().isEmpty()
        ? List.of("none")
        : region.steps().stream().map(step -> describe(region, step)).toList();
  }

  private String describe(Region region, Step step) {
    List<String> parts = new ArrayList<>();
    for (int index : step.gates()) {
      Gate gate = region.gates().get(index);
      if (gate instanceof Gate.Pending pending) {
        parts.add(pending.port().verb() + " " + code(pending.port().name()));
      } else if (gate instanceof Gate.Item item) {
        parts.add(leaving(item.fifo(), picksError(step, index)));
      } else if (gate instanceof Gate.Room room) {
        boolean throttle = holding(room.fifo()) instanceof Holding.Throttle;
        parts.add((throttle ? "use a permit of " : "into ") + code(room.fifo().name()));
      }
    }
    step.guards().stream()
        .filter(guard -> guard.site() != Effect.NONE)
        .forEach(guard -> parts.add(condition(region, guard)));
    step.calls()
        .keySet()
        .forEach(site -> parts.add("call " + code(region.sites().get(site).call().name())));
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
    step.moves()
        .forEach(
            (rule, move) -> {
              List<Move> moves = region.rules().get(rule).moves();
              if (moves.stream().anyMatch(other -> other.rank() > 0)) {
                parts.add(Labels.rank(moves.get(move).rank()) + " choice");
              }
            });
    return String.join(", ", parts);
  }

  private static Holding holding(Store buffer) {
    return requireNonNull(buffer.channel().buffering()).holding();
  }

  private static boolean picksError(Step step, int gate) {
    return step.guards().contains(new Guard(Effect.NONE, new Value.OfGate(gate), 1, 2));
  }

  private static String leaving(Store buffer, boolean picksError) {
    Holding holding = holding(buffer);
    String name = code(buffer.name());
    if (holding instanceof Holding.Queue queue) {
      return "out of " + name + (queue.delay() == 0 ? "" : " after " + Labels.time(queue.delay()));
    } else if (holding instanceof Holding.Throttle throttle) {
      return "regain a permit of " + name + " after " + Labels.time(throttle.per());
    } else if (holding instanceof Holding.Batch) {
      return "list out of " + name;
    } else if (holding instanceof Holding.Stage stage) {
      if (picksError || (stage.errors() && !stage.results())) {
        return "error out of " + name;
      }
      return stage.results() ? "result out of " + name : name + " finishes an item";
    }
    return "to the subscribers of " + name;
  }

  private String condition(Region region, Guard guard) {
    Call call = region.sites().get(guard.site()).call();
    return partitions.contains(call)
        ? "if " + code(call.name()) + " picks " + guard.choice()
        : (guard.choice() == 1 ? "if " : "unless ") + code(call.name());
  }

  /** Names are made of Java identifiers, so none can end a code span or a cell. */
  static String code(String name) {
    return "`" + name + "`";
  }
}
