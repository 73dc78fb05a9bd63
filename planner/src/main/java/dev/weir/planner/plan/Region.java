package dev.weir.planner.plan;

import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Site;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Value;
import java.util.List;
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
        && steps.get(0).guards().isEmpty()
        && effects.size() == 2
        && (handsOn(effects.get(0)) || handsOn(effects.get(1)));
  }

  private static boolean handsOn(Effect effect) {
    return effect.kind() == Effect.Kind.GIVE && effect.item() instanceof Value.OfGate;
  }

  /**
   * Tells whether the region must be told whenever a fifo or behaviour becomes ready for it.
   * Otherwise each step needs a port, and it is enough to look when an operation comes.
   */
  public boolean isEager() {
    if (steps != null) {
      for (Step step : steps) {
        if (!hasPort(step.gates())) {
          return true;
        }
      }
      return false;
    }
    int shared = 0;
    for (Gate gate : gates) {
      shared += gate instanceof Gate.Pending ? 0 : 1;
    }
    return shared > MOST_GATES_TO_POLL || mayMoveWithoutPorts();
  }

  /** Strikes out the groups that have a port, and then those that can't move without one. */
  private boolean mayMoveWithoutPorts() {
    boolean[] free = new boolean[groups.size()];
    for (int g = 0; g < free.length; g++) {
      free[g] = !hasPort(groups.get(g).gates());
    }
    boolean[] supported = new boolean[free.length];
    // A fixed number of sweeps keeps this linear, and giving up early only costs speed.
    for (int sweep = 0; sweep < 4; sweep++) {
      for (Rule rule : rules) {
        strikeOut(rule, free, supported);
      }
    }
    for (int g = 0; g < free.length; g++) {
      if (free[g] && !groups.get(g).gates().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Leaves free only those of a rule's groups that are in a move whose groups are all free. */
  private static void strikeOut(Rule rule, boolean[] free, boolean[] supported) {
    for (Move move : rule.moves()) {
      for (int group : move.groups()) {
        supported[group] = false;
      }
    }
    for (Move move : rule.moves()) {
      boolean allFree = true;
      for (int group : move.groups()) {
        allFree &= free[group];
      }
      for (int group : move.groups()) {
        supported[group] |= allFree;
      }
    }
    for (Move move : rule.moves()) {
      for (int group : move.groups()) {
        free[group] = supported[group];
      }
    }
  }

  private boolean hasPort(List<Integer> some) {
    for (int gate : some) {
      if (gates.get(gate) instanceof Gate.Pending) {
        return true;
      }
    }
    return false;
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
