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
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Assembles the step in which each rule makes a given move, tracing each item to its source. */
final class StepAssembler {
  private final Region region;
  private final Map<Integer, Move> chosen;
  private final Map<Integer, Guard> guards = new LinkedHashMap<>();
  private final Map<Integer, List<Value>> calls = new LinkedHashMap<>();

  StepAssembler(Region region, Map<Integer, Move> chosen) {
    this.region = region;
    this.chosen = chosen;
  }

  Step assemble(BitSet moving) {
    List<Integer> gates = new ArrayList<>();
    List<Effect> effects = new ArrayList<>();
    Set<Integer> passes = new TreeSet<>();
    for (Group group : moving.stream().mapToObj(region.groups()::get).toList()) {
      gates.addAll(group.gates());
      group.effects().forEach(effect -> effects.add(resolve(effect)));
    }
    chosen.forEach(
        (rule, move) -> {
          addGuard(move);
          move.effects().forEach(effect -> effects.add(resolve(effect)));
          move.passesTo().ifPresent(group -> passes.add(rule));
        });
    Collections.sort(gates);
    Map<Integer, Integer> moves = new TreeMap<>();
    chosen.forEach((rule, move) -> moves.put(rule, region.rules().get(rule).moves().indexOf(move)));
    return new Step(
        moving.stream().boxed().toList(),
        gates,
        moves,
        List.copyOf(guards.values()),
        calls,
        effects,
        passes);
  }

  private Effect resolve(Effect effect) {
    return effect.item() == null
        ? effect
        : new Effect(effect.kind(), effect.gate(), effect.number(), resolve(effect.item()));
  }

  private Value resolve(Value value) {
    if (value instanceof Value.Output output) {
      Move move = requireNonNull(chosen.get(output.rule()));
      addGuard(move);
      return resolve(requireNonNull(move.outputs().get(output.end())));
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

  private void addGuard(Move move) {
    Guard guard = move.guard();
    if (guard != null && !guards.containsKey(guard.site())) {
      Value item = resolve(guard.item());
      guards.put(guard.site(), new Guard(guard.site(), item, guard.choice(), guard.choices()));
    }
  }
}
