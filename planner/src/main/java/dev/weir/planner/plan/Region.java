package dev.weir.planner.plan;

import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Site;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Value;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A synchronous region. It always has the factored form, whose size follows the graph, and also the
 * list of its steps if that is short.
 *
 * <p>A step is a connected set of groups, all with their gates ready, such that each rule that it
 * touches has a move with exactly the step's groups of that rule.
 *
 * @param nodes the names of its nodes
 * @param gates the ports first
 */
public record Region(
    List<String> nodes,
    List<Gate> gates,
    List<Site> sites,
    List<Group> groups,
    List<Rule> rules,
    @Nullable List<Step> steps) {

  /** Beyond this, looking at every gate would make a step's cost follow the region's size. */
  private static final int MOST_GATES_TO_POLL = 8;

  /** Tells whether the region is a port and another port or a fifo's end, with nothing between. */
  public boolean isDirect() {
    if (gates.size() != 2 || steps == null || steps.size() != 1 || !sites.isEmpty()) {
      return false;
    }
    List<Effect> effects = steps.get(0).effects();
    return gates.get(0) instanceof Gate.Pending
        && !(gates.get(1) instanceof Gate.State)
        && effects.size() == 2
        && effects.stream()
            .anyMatch(e -> e.kind() == Effect.Kind.GIVE && e.item() instanceof Value.OfGate);
  }

  /**
   * Tells whether the region must be told whenever a fifo or behaviour becomes ready for it.
   * Otherwise each step needs a port, and it is enough to look when an operation comes.
   */
  public boolean isEager() {
    if (steps != null) {
      return steps.stream().anyMatch(step -> step.gates().stream().noneMatch(this::isPort));
    }
    long shared = IntStream.range(0, gates.size()).filter(gate -> !isPort(gate)).count();
    return shared > MOST_GATES_TO_POLL || mayMoveWithoutPorts();
  }

  /** Strikes out the groups that have a port, and then those that can't move without one. */
  private boolean mayMoveWithoutPorts() {
    BitSet free = new BitSet();
    for (int g = 0; g < groups.size(); g++) {
      free.set(g, groups.get(g).gates().stream().noneMatch(this::isPort));
    }
    // A fixed number of sweeps keeps this linear, and giving up early only costs speed.
    for (int sweep = 0; sweep < 4; sweep++) {
      for (Rule rule : rules) {
        Set<Integer> supported = new HashSet<>();
        rule.moves().stream()
            .filter(move -> move.groups().stream().allMatch(free::get))
            .forEach(move -> supported.addAll(move.groups()));
        rule.moves().stream()
            .flatMap(move -> move.groups().stream())
            .filter(group -> !supported.contains(group))
            .forEach(free::clear);
      }
    }
    return free.stream().anyMatch(group -> !groups.get(group).gates().isEmpty());
  }

  private boolean isPort(int gate) {
    return gates.get(gate) instanceof Gate.Pending;
  }

  /** Tells whether an effect moves an item or changes a state. A step with none is never run. */
  public boolean isProgress(Effect effect) {
    return switch (effect.kind()) {
      case CONSUME, GIVE -> true;
      case ENTER -> ((Gate.State) gates.get(effect.gate())).state() != effect.number();
      default -> false;
    };
  }

  Region withSteps(@Nullable List<Step> listed) {
    return new Region(nodes, gates, sites, groups, rules, listed);
  }
}
