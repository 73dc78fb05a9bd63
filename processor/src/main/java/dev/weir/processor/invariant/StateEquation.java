package dev.weir.processor.invariant;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Buffer;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Region;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Value;
import dev.weir.processor.invariant.LinearSystem.Constraint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What holds for the counts of every run of a plan.
 *
 * <p>Each group and each move has a count. In each rule, a group's count is the sum of those of its
 * moves. What has gone into a buffer, less what has left, fits its capacity. No state of a
 * behaviour is left more often than it is entered, apart from the start. Ranks, verdicts and time
 * only take runs away, and play no part.
 */
final class StateEquation {
  /** With more choices than this still to make, it pays to try for a contradiction first. */
  private static final int FEW_CHOICES = 2;

  private final List<Bounds> bounds = new ArrayList<>();
  private final BitSet counts = new BitSet();
  private final List<Row> equations = new ArrayList<>();
  private final Map<String, Integer> countOfNode = new HashMap<>();
  private final Row operations = new Row();

  /** By store: what each of its states gains, or what a buffer accepts and then what leaves it. */
  private final IdentityHashMap<Store, List<Row>> flows = new IdentityHashMap<>();

  private final LinearSystem system;

  StateEquation(Plan plan, Budget budget) {
    for (Store store : plan.stores()) {
      flows.put(
          store, Stream.generate(Row::new).limit(store.channel().automaton().states()).toList());
    }
    plan.regions().forEach(this::add);
    plan.stores().forEach(this::add);
    system = new LinearSystem(bounds, counts, equations, budget);
  }

  private int variable(Bounds range) {
    bounds.add(range);
    return bounds.size() - 1;
  }

  private int count() {
    counts.set(bounds.size());
    return variable(Bounds.NATURAL);
  }

  private void require(Row sum, @Nullable Long lower, @Nullable Long upper) {
    Bounds range =
        new Bounds(lower == null ? null : Ratio.of(lower), upper == null ? null : Ratio.of(upper));
    equations.add(sum.add(variable(range), -1));
  }

  private Row flow(Store store, int which) {
    return requireNonNull(flows.get(store)).get(which);
  }

  private void add(Region region) {
    int first = bounds.size();
    for (Group group : region.groups()) {
      int count = count();
      group.nodes().forEach(node -> countOfNode.put(node, count));
      if (group.never()) {
        equations.add(new Row().add(count, 1));
      }
      for (int number : group.gates()) {
        Gate gate = region.gates().get(number);
        if (gate instanceof Gate.Pending) {
          operations.add(count, 1);
        } else if (gate instanceof Gate.Room room) {
          flow(room.fifo(), 0).add(count, 1);
        } else if (gate instanceof Gate.Item item && !givesMany(item.fifo())) {
          flow(item.fifo(), 1).add(count, 1);
        }
      }
    }
    for (Rule rule : region.rules()) {
      Map<Integer, Row> balances = new LinkedHashMap<>();
      for (Move move : rule.moves()) {
        int count = count();
        for (int group : move.groups()) {
          balances.computeIfAbsent(group, g -> new Row().add(first + g, -1)).add(count, 1);
        }
        add(move, count, region);
      }
      equations.addAll(balances.values());
    }
  }

  private void add(Move move, int count, Region region) {
    for (Effect effect : move.effects()) {
      if (effect.kind() == Effect.Kind.ENTER) {
        Gate.State state = (Gate.State) region.gates().get(effect.gate());
        flow(state.behavior(), state.state()).add(count, -1);
        flow(state.behavior(), effect.number()).add(count, 1);
      }
    }
    // An error ends an item, where one of many results does not.
    Guard guard = move.guard();
    if (guard != null && guard.site() == Effect.NONE && guard.choice() == 1) {
      Store stage = ((Gate.Item) region.gates().get(((Value.OfGate) guard.item()).gate())).fifo();
      if (givesMany(stage)) {
        flow(stage, 1).add(count, 1);
      }
    }
  }

  private static boolean givesMany(Store store) {
    Holding.Stage stage = requireNonNull(Buffer.of(store)).stage();
    return stage != null && stage.many() && stage.results();
  }

  private void add(Store store) {
    Buffer buffer = Buffer.of(store);
    if (buffer == null) {
      for (int state = 0; state < store.channel().automaton().states(); state++) {
        long start = state == 0 ? 1 : 0;
        require(flow(store, state), -start, 1 - start);
      }
    } else if (!buffer.isSink()) {
      long capacity = buffer.declared().capacity();
      long start = buffer.declared().initialSize();
      Row held = new Row().add(flow(store, 0), Ratio.ONE).add(flow(store, 1), Ratio.of(-1));
      if (buffer.absorbs()) {
        held.add(count(), -1);
      }
      if (buffer.isBatch()) {
        require(flow(store, 0).add(flow(store, 1), Ratio.of(-capacity)), null, capacity);
      }
      require(held, -start, buffer.isNeverFull() || buffer.isBatch() ? null : capacity - start);
    }
  }

  /** Returns true only if the formula holds after no run. */
  boolean refutes(Formula formula, Budget budget) {
    return refutes(List.of(formula), List.of(), budget);
  }

  /** Returns true only if it holds after no run of fewer port operations than these. */
  boolean refutesBefore(long cost, Formula formula, Budget budget) {
    Constraint fewer = new Constraint(new Row().add(operations, Ratio.of(-1)), Ratio.of(1 - cost));
    return refutes(List.of(formula), List.of(fewer), budget);
  }

  private boolean refutes(List<Formula> formulas, List<Constraint> known, Budget budget) {
    record Case(List<Formula> formulas, List<Constraint> known) {}
    Deque<Case> cases = new ArrayDeque<>(List.of(new Case(formulas, known)));
    while (!cases.isEmpty()) {
      Case next = cases.pop();
      List<Constraint> constraints = new ArrayList<>(next.known());
      List<Formula.Any> choices = new ArrayList<>();
      next.formulas().forEach(formula -> sort(formula, constraints, choices));
      budget.spend(1L + constraints.size() + choices.size());
      if ((choices.isEmpty() || choices.size() > FEW_CHOICES)
          && system.refutes(constraints, budget)) {
        continue;
      }
      if (choices.isEmpty()) {
        return false;
      }
      for (Formula choice : choices.remove(0).parts()) {
        List<Formula> rest = new ArrayList<>(choices);
        rest.add(choice);
        cases.push(new Case(rest, constraints));
      }
    }
    return true;
  }

  private void sort(Formula formula, List<Constraint> constraints, List<Formula.Any> choices) {
    if (formula instanceof Formula.AtLeast atLeast) {
      Row sum = new Row();
      atLeast
          .weights()
          .forEach((node, weight) -> sum.add(requireNonNull(countOfNode.get(node)), weight));
      constraints.add(new Constraint(sum, Ratio.of(atLeast.bound())));
    } else if (formula instanceof Formula.All all) {
      all.parts().forEach(part -> sort(part, constraints, choices));
    } else if (formula instanceof Formula.Any any) {
      choices.add(any);
    }
  }
}
