package dev.weir.planner.plan;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Assembles the step in which each rule makes a given move, tracing each item to its source. */
final class StepAssembler {
  private final Region region;
  private final Map<Integer, Integer> moves;

  /** By rule. */
  private final Map<Integer, Guard> guards = new LinkedHashMap<>();

  private final Map<Integer, List<Value>> calls = new LinkedHashMap<>();

  /** Takes the position of the move that each rule makes, in the order of the rules. */
  StepAssembler(Region region, Map<Integer, Integer> moves) {
    this.region = region;
    this.moves = moves;
  }

  Step assemble(BitSet moving) {
    List<Integer> groups = new ArrayList<>();
    List<Integer> gates = new ArrayList<>();
    List<Effect> effects = new ArrayList<>();

    for (int g = moving.nextSetBit(0); g >= 0; g = moving.nextSetBit(g + 1)) {
      Group group = region.groups().get(g);
      groups.add(g);
      gates.addAll(group.gates());
      resolve(group.effects(), effects);
    }
    for (int rule : moves.keySet()) {
      addGuard(rule);
      resolve(moveOf(rule).effects(), effects);
    }
    Collections.sort(gates);
    return new Step(groups, gates, moves, List.copyOf(guards.values()), calls, effects);
  }

  private Move moveOf(int rule) {
    return region.rules().get(rule).moves().get(requireNonNull(moves.get(rule)));
  }

  private void resolve(List<Effect> effects, List<Effect> resolved) {
    for (Effect effect : effects) {
      Value item = effect.item();
      resolved.add(
          item == null
              ? effect
              : new Effect(effect.kind(), effect.gate(), effect.number(), resolve(item)));
    }
  }

  private Value resolve(Value value) {
    if (value instanceof Value.Output output) {
      addGuard(output.rule());
      return resolve(requireNonNull(moveOf(output.rule()).outputs().get(output.end())));
    }
    if (value instanceof Value.Result result && !calls.containsKey(result.site())) {
      List<Value> arguments = new ArrayList<>();
      for (Value argument : region.sites().get(result.site()).arguments()) {
        arguments.add(resolve(argument));
      }
      calls.put(result.site(), arguments);
    }
    return value;
  }

  private void addGuard(int rule) {
    Guard guard = moveOf(rule).guard();
    if (guard != null && !guards.containsKey(rule)) {
      Value item = resolve(guard.item());
      guards.put(rule, new Guard(guard.site(), item, guard.choice(), guard.choices()));
    }
  }
}
