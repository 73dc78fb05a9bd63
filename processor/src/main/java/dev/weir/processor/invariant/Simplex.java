package dev.weir.processor.invariant;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.net.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds fractions within bounds that keep some sums within theirs: the simplex method in the form
 * that needs no objective. Only basic variables are ever out of bounds. Rows may be added at any
 * time, and the search goes on from where it was.
 */
final class Simplex {
  /**
   * So many rounds move the heaviest variables first, and some without a pivot. Then Bland's rule
   * alone ensures an end.
   */
  private static final int GREEDY_ROUNDS = 64;

  private final List<Bounds> given;
  private final List<Bounds> ofSums = new ArrayList<>();
  private final Budget budget;

  /** By basic variable: what it equals in terms of the others. */
  private final Map<Integer, Row> rows = new TreeMap<>();

  private final Map<Integer, Ratio> values = new HashMap<>();

  /** Starts with the bounds of the variables, all of which allow zero. */
  Simplex(List<Bounds> variables, Budget budget) {
    given = variables;
    this.budget = budget;
  }

  void add(Row sum, Bounds bounds) {
    Row row = new Row().add(sum, Ratio.ONE);
    for (int variable : sum.variables()) {
      Row basic = rows.get(variable);
      budget.spend(basic == null ? 1 : basic.size());
      if (basic != null) {
        row.substitute(variable, basic);
      }
    }
    int variable = given.size() + ofSums.size();
    ofSums.add(bounds);
    rows.put(variable, row);
    values.put(variable, sum.valueAt(values));
  }

  /** Returns values for the variables, without some that are zero, or null if there are none. */
  @Nullable Map<Integer, Ratio> solve() {
    for (int round = 0; ; round++) {
      budget.spend(rows.size());
      Optional<Integer> astray =
          rows.keySet().stream().filter(v -> shortfall(v).signum() != 0).findFirst();
      if (astray.isEmpty()) {
        Map<Integer, Ratio> solution = new HashMap<>(values);
        solution.keySet().removeIf(variable -> variable >= given.size());
        return solution;
      }
      if (!mend(astray.get(), round < GREEDY_ROUNDS)) {
        return null;
      }
    }
  }

  /** Brings a basic variable to its nearest bound, unless the bounds of the others forbid it. */
  private boolean mend(int basic, boolean greedy) {
    Row row = requireNonNull(rows.get(basic));
    budget.spend(row.size());
    boolean up = shortfall(basic).signum() > 0;
    if (!canMend(row, shortfall(basic), up)) {
      return false;
    }
    Comparator<Integer> heaviest =
        Comparator.comparing(
            variable -> row.weight(variable).magnitude(), Comparator.reverseOrder());
    List<Integer> order =
        row.variables().stream().sorted(greedy ? heaviest : Comparator.naturalOrder()).toList();
    for (int variable : order) {
      Ratio weight = row.weight(variable);
      Ratio room = room(variable, up == (weight.signum() > 0));
      Ratio needed = shortfall(basic).over(weight);
      if (room != null && room.signum() == 0) {
        continue;
      }
      if (greedy && room != null && room.over(needed).compareTo(Ratio.ONE) < 0) {
        move(variable, room);
      } else {
        move(variable, needed);
        pivot(basic, variable);
        break;
      }
    }
    return true;
  }

  private boolean canMend(Row row, Ratio shortfall, boolean up) {
    Ratio left = shortfall;
    for (Map.Entry<Integer, Ratio> term : row.terms()) {
      Ratio room = room(term.getKey(), up == (term.getValue().signum() > 0));
      if (room == null) {
        return true;
      }
      left = left.minus(room.times(term.getValue()));
    }
    return left.signum() != shortfall.signum();
  }

  /** Returns what takes a variable to one of its bounds, or null if it has none there. */
  private @Nullable Ratio room(int variable, boolean up) {
    Ratio end = bounds(variable).end(up);
    return end == null ? null : end.minus(value(variable));
  }

  private void move(int variable, Ratio change) {
    budget.spend(rows.size());
    values.merge(variable, change, Ratio::plus);
    rows.forEach(
        (basic, row) -> values.merge(basic, row.weight(variable).times(change), Ratio::plus));
  }

  private void pivot(int leaving, int entering) {
    Row definition = requireNonNull(rows.remove(leaving)).add(leaving, -1).solveFor(entering);
    for (Row row : rows.values()) {
      if (row.weight(entering).signum() != 0) {
        budget.spend(
            (long) definition.size() * (1 + row.weight(entering).top().bitLength() / Long.SIZE));
        row.substitute(entering, definition);
      }
    }
    rows.put(entering, definition);
  }

  private Ratio shortfall(int variable) {
    return bounds(variable).shortfall(value(variable));
  }

  private Ratio value(int variable) {
    return values.getOrDefault(variable, Ratio.ZERO);
  }

  private Bounds bounds(int variable) {
    return variable < given.size() ? given.get(variable) : ofSums.get(variable - given.size());
  }
}
