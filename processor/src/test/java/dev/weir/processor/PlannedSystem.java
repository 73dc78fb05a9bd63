package dev.weir.processor;

import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Region;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Rule;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.MultiAction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The transition system of a plan's regions side by side. Independent steps may also coincide. */
final class PlannedSystem {
  private record Act(Gate gate, Effect effect) {}

  private PlannedSystem() {}

  static Lts of(Plan plan) {
    List<List<Act>> steps = List.of(List.of());
    for (Region region : plan.regions()) {
      steps = product(steps, region.steps() == null ? factored(region) : listed(region));
    }
    List<Integer> start =
        plan.stores().stream()
            .map(store -> store.channel().buffering())
            .map(buffering -> buffering == null ? 0 : buffering.initialSize())
            .toList();
    List<List<Integer>> states = new ArrayList<>(List.of(start));
    Map<List<Integer>, Integer> numbers = new HashMap<>(Map.of(start, 0));
    List<Lts.Transition> transitions = new ArrayList<>();
    for (int from = 0; from < states.size(); from++) {
      for (List<Act> step : steps) {
        List<Integer> to = step.isEmpty() ? null : after(plan.stores(), states.get(from), step);
        if (to != null) {
          if (numbers.putIfAbsent(to, states.size()) == null) {
            states.add(to);
          }
          List<String> ports =
              step.stream()
                  .filter(act -> act.gate() instanceof Gate.Pending)
                  .map(act -> ((Gate.Pending) act.gate()).port().name())
                  .toList();
          transitions.add(new Lts.Transition(from, new MultiAction(ports), numbers.get(to)));
        }
      }
    }
    return new Lts(states.size(), 0, transitions);
  }

  private static List<Integer> after(List<Store> stores, List<Integer> state, List<Act> step) {
    List<Integer> next = new ArrayList<>(state);
    for (Act act : step) {
      boolean ready = true;
      if (act.gate() instanceof Gate.Room room) {
        int store = stores.indexOf(room.fifo());
        Buffering buffering = room.fifo().channel().buffering();
        ready = state.get(store) < buffering.capacity();
        next.set(store, next.get(store) + 1);
      } else if (act.gate() instanceof Gate.Item item) {
        int store = stores.indexOf(item.fifo());
        ready = state.get(store) > 0;
        next.set(store, next.get(store) - 1);
      } else if (act.gate() instanceof Gate.State at) {
        int store = stores.indexOf(at.behavior());
        ready = state.get(store) == at.state();
        next.set(store, act.effect().number());
      }
      if (!ready) {
        return null;
      }
    }
    return next;
  }

  /** Returns what each set of listed steps that share no group and no rule does. */
  private static List<List<Act>> listed(Region region) {
    List<List<Act>> sets = new ArrayList<>(List.of(List.of()));
    List<Set<Integer>> claimed = new ArrayList<>(List.of(Set.of()));
    for (var step : region.steps()) {
      Set<Integer> claims = new HashSet<>(step.groups());
      region.rules().stream()
          .map(PlannedSystem::groupsOf)
          .filter(groups -> !Collections.disjoint(groups, step.groups()))
          .forEach(claims::addAll);
      for (int i = sets.size() - 1; i >= 0; i--) {
        if (Collections.disjoint(claimed.get(i), claims)) {
          sets.add(concat(sets.get(i), acts(region, step.effects())));
          claimed.add(new HashSet<>(concat(List.copyOf(claimed.get(i)), step.groups())));
        }
      }
    }
    return sets;
  }

  /** Returns what each set of groups that satisfies all rules does. */
  private static List<List<Act>> factored(Region region) {
    List<List<Act>> all = new ArrayList<>();
    for (int bits = 0; bits < 1 << region.groups().size(); bits++) {
      int mask = bits;
      List<Integer> moving =
          IntStream.range(0, Integer.SIZE).filter(g -> (mask >> g & 1) != 0).boxed().toList();
      List<List<Act>> ways = List.of(List.of());
      for (Group group : moving.stream().map(region.groups()::get).toList()) {
        ways = product(ways, group.never() ? List.of() : List.of(acts(region, group.effects())));
      }
      for (Rule rule : region.rules()) {
        Set<Integer> touched = groupsOf(rule);
        touched.retainAll(moving);
        if (!touched.isEmpty()) {
          ways =
              product(
                  ways,
                  rule.moves().stream()
                      .filter(move -> Set.copyOf(move.groups()).equals(touched))
                      .map(move -> acts(region, move.effects()))
                      .toList());
        }
      }
      all.addAll(ways);
    }
    return all;
  }

  private static Set<Integer> groupsOf(Rule rule) {
    return rule.moves().stream()
        .flatMap(move -> move.groups().stream())
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static List<Act> acts(Region region, List<Effect> effects) {
    Set<Effect.Kind> kinds = Set.of(Effect.Kind.CONSUME, Effect.Kind.GIVE, Effect.Kind.ENTER);
    return effects.stream()
        .filter(effect -> kinds.contains(effect.kind()))
        .map(effect -> new Act(region.gates().get(effect.gate()), effect))
        .toList();
  }

  private static List<List<Act>> product(List<List<Act>> left, List<List<Act>> right) {
    return left.stream().flatMap(a -> right.stream().map(b -> concat(a, b))).toList();
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
