package dev.weir.processor.invariant;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.net.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Whole numbers within bounds, and sums of them that are zero. It answers whether more constraints
 * leave a solution.
 *
 * <p>The equations are solved once, each for one variable, in an order that keeps them short. A
 * question is put in terms of the variables that are left, which mostly settles it. The bounds of
 * the others enter the simplex method only when a solution breaks them, so it stays small however
 * large the system is. A solution with a fraction is split into two cases.
 */
final class LinearSystem {
  /** The most splits of one question. There could be no end of them, as counts have no bound. */
  private static final int SPLITS = 32;

  /** For each variable of the system. */
  private static final int WORK_PER_ROUND = 4;

  /** A sum is the bound or more. */
  record Constraint(Row sum, Ratio bound) {}

  /** A variable in terms of those that are solved for later, or never. */
  private record Definition(int variable, Row sum) {}

  private record Queued(int equation, int size) implements Comparable<Queued> {
    @Override
    public int compareTo(Queued other) {
      return size != other.size ? size - other.size : equation - other.equation;
    }
  }

  private final List<Bounds> bounds;
  private final List<Definition> definitions = new ArrayList<>();

  /** By variable: the position of its definition, or -1. */
  private final int[] defined;

  /**
   * Solves the equations, and uses them up.
   *
   * @param bounds by variable; all allow zero
   * @param counts the variables that are best solved for
   */
  LinearSystem(List<Bounds> bounds, BitSet counts, List<Row> equations, Budget budget) {
    this.bounds = bounds;
    defined = new int[bounds.size()];
    Arrays.fill(defined, -1);
    List<Set<Integer>> uses = new ArrayList<>();
    bounds.forEach(unused -> uses.add(new HashSet<>()));
    PriorityQueue<Queued> open = new PriorityQueue<>();
    for (int e = 0; e < equations.size(); e++) {
      for (int variable : equations.get(e).variables()) {
        uses.get(variable).add(e);
      }
      open.add(new Queued(e, equations.get(e).size()));
    }
    BitSet solved = new BitSet();
    while (!open.isEmpty()) {
      Queued next = open.remove();
      Row equation = equations.get(next.equation());
      if (solved.get(next.equation()) || equation.size() != next.size() || next.size() == 0) {
        continue;
      }
      solved.set(next.equation());
      for (int variable : equation.variables()) {
        uses.get(variable).remove(next.equation());
      }
      Definition definition = define(pivot(equation, counts, uses), equation);
      for (int other : uses.get(definition.variable())) {
        budget.spend(equation.size());
        Row changed = equations.get(other);
        changed.substitute(definition.variable(), definition.sum());
        for (int variable : definition.sum().variables()) {
          if (changed.variables().contains(variable)) {
            uses.get(variable).add(other);
          } else {
            uses.get(variable).remove(other);
          }
        }
        open.add(new Queued(other, changed.size()));
      }
    }
  }

  /** Picks a count if there is one, and among those the one that the fewest equations have. */
  private static int pivot(Row equation, BitSet counts, List<Set<Integer>> uses) {
    int best = -1;
    long bestScore = Long.MAX_VALUE;
    for (int variable : equation.variables()) {
      long score = uses.get(variable).size() + (counts.get(variable) ? 0 : 1L << Integer.SIZE);
      if (score < bestScore) {
        best = variable;
        bestScore = score;
      }
    }
    return best;
  }

  private Definition define(int variable, Row equation) {
    Definition definition = new Definition(variable, equation.solveFor(variable));
    defined[variable] = definitions.size();
    definitions.add(definition);
    return definition;
  }

  /** Returns true only if no whole numbers satisfy the system and the constraints. */
  boolean refutes(List<Constraint> constraints, Budget budget) {
    Deque<List<Constraint>> cases = new ArrayDeque<>(List.of(constraints));
    for (int splits = 0; !cases.isEmpty(); ) {
      List<Constraint> supposed = cases.pop();
      Map<Integer, Ratio> solution = solve(supposed, budget);
      if (solution == null) {
        continue;
      }
      // A variable with two bounds can be split only so often.
      Optional<Map.Entry<Integer, Ratio>> fraction =
          solution.entrySet().stream()
              .filter(value -> !value.getValue().isWhole())
              .min(Comparator.comparing(value -> bounds.get(value.getKey()).upper() == null));
      if (fraction.isEmpty() || ++splits > SPLITS) {
        return false;
      }
      for (Ratio sign : List.of(Ratio.ONE, Ratio.of(-1))) {
        List<Constraint> more = new ArrayList<>(supposed);
        Row variable = new Row().add(fraction.get().getKey(), sign);
        more.add(new Constraint(variable, fraction.get().getValue().times(sign).ceiling()));
        cases.push(more);
      }
    }
    return true;
  }

  private @Nullable Map<Integer, Ratio> solve(List<Constraint> constraints, Budget budget) {
    Simplex simplex = new Simplex(bounds, budget);
    for (Constraint constraint : constraints) {
      Row sum = reduce(constraint.sum(), budget);
      // A sum of whole numbers is a multiple of what divides all its weights.
      Ratio unit = Ratio.ZERO;
      for (Map.Entry<Integer, Ratio> term : sum.terms()) {
        unit = unit.gcd(term.getValue());
      }
      Ratio bound =
          sum.size() == 0
              ? constraint.bound()
              : constraint.bound().over(unit).ceiling().times(unit);
      simplex.add(sum, new Bounds(bound, null));
    }
    simplex.overshoot();
    while (true) {
      Map<Integer, Ratio> solution = simplex.solve();
      List<Integer> astray = solution == null ? List.of() : complete(solution, budget);
      if (astray.isEmpty()) {
        return solution;
      }
      // Rows may be long, and the worst often implies the others. So a round adds only so much.
      long end = budget.left() - WORK_PER_ROUND * (long) bounds.size();
      for (int at = 0; at < astray.size() && budget.left() > end; at++) {
        simplex.add(reduce(new Row().add(astray.get(at), 1), budget), bounds.get(astray.get(at)));
      }
    }
  }

  /** Adds the defined variables to a solution, and returns those out of bounds, the worst first. */
  private List<Integer> complete(Map<Integer, Ratio> solution, Budget budget) {
    Map<Integer, Ratio> excess = new LinkedHashMap<>();
    for (int d = definitions.size() - 1; d >= 0; d--) {
      Definition definition = definitions.get(d);
      budget.spend(1L + definition.sum().size());
      Ratio value = definition.sum().valueAt(solution);
      if (value.signum() != 0) {
        solution.put(definition.variable(), value);
        Ratio shortfall = bounds.get(definition.variable()).shortfall(value);
        if (shortfall.signum() != 0) {
          excess.put(definition.variable(), shortfall.magnitude().negate());
        }
      }
    }
    return excess.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns a sum in terms of the variables that have no definition. */
  private Row reduce(Row sum, Budget budget) {
    Row reduced = new Row().add(sum, Ratio.ONE);
    TreeSet<Integer> open = new TreeSet<>();
    for (Row added = sum; ; ) {
      budget.spend(1L + added.size());
      for (int variable : added.variables()) {
        if (defined[variable] >= 0) {
          open.add(defined[variable]);
        }
      }
      Definition next = null;
      while (next == null || !reduced.variables().contains(next.variable())) {
        if (open.isEmpty()) {
          return reduced;
        }
        next = definitions.get(requireNonNull(open.pollFirst()));
      }
      reduced.substitute(next.variable(), next.sum());
      added = next.sum();
    }
  }
}
