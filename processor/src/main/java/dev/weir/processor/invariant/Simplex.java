package dev.weir.processor.invariant;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.net.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds fractions within bounds that keep some sums within theirs: the simplex method in the form
 * that needs no objective. Only basic variables are ever out of bounds. Rows may be added at any
 * time, and the search goes on from where it was.
 */
final class Simplex {
  /** So many rounds, and some for each row, go by guesses. Then Bland's rule ensures an end. */
  private static final int GREEDY_ROUNDS = 64;

  private final List<Bounds> given;
  private final List<Bounds> ofSums = new ArrayList<>();
  private final Budget budget;

  /** By basic variable: what it equals in terms of the others. */
  private final Map<Integer, Row> rows = new HashMap<>();

  /** By variable that is not basic: the basic ones whose rows have it, or once had. */
  private final Map<Integer, Set<Integer>> columns = new HashMap<>();

  /** The basic variables that are out of bounds. */
  private final TreeSet<Integer> astray = new TreeSet<>();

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
    index(variable, row);
    shift(variable, sum.valueAt(values));
  }

  /**
   * Moves every variable of a row that falls short as if it alone had to make up for that. If the
   * row adds up many like lanes, the next solution then shows what holds them back, in all at once.
   */
  void overshoot() {
    for (int basic : List.copyOf(astray)) {
      Row row = requireNonNull(rows.get(basic));
      Ratio shortfall = shortfall(basic);
      if (shortfall.signum() > 0 && canMend(row, shortfall, true)) {
        for (Map.Entry<Integer, Ratio> term : row.terms()) {
          boolean up = term.getValue().signum() > 0;
          Ratio room = room(term.getKey(), up);
          Ratio needed = shortfall.over(term.getValue());
          Ratio whole = up ? needed.ceiling() : needed.floor();
          move(term.getKey(), room != null && isLess(room, whole) ? room : whole);
        }
      }
    }
  }

  /** Returns values for the variables, without some that are zero, or null if there are none. */
  @Nullable Map<Integer, Ratio> solve() {
    for (int round = 0; !astray.isEmpty(); round++) {
      // The rows that came last are the shortest, and mending them first is cheapest.
      boolean greedy = round < GREEDY_ROUNDS + 2 * rows.size();
      if (!mend(greedy ? astray.last() : astray.first(), greedy)) {
        return null;
      }
    }
    Map<Integer, Ratio> solution = new HashMap<>(values);
    solution.keySet().removeIf(variable -> variable >= given.size());
    return solution;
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
        Comparator.comparing(v -> row.weight(v).magnitude(), Comparator.reverseOrder());
    List<Integer> order = new ArrayList<>(row.variables());
    order.sort(greedy ? heaviest.thenComparing(v -> column(v).size()) : Comparator.naturalOrder());
    for (int variable : order) {
      Ratio weight = row.weight(variable);
      Ratio room = room(variable, up == (weight.signum() > 0));
      Ratio needed = shortfall(basic).over(weight);
      if (room != null && room.signum() == 0) {
        continue;
      }
      if (greedy && room != null && isLess(room, needed)) {
        move(variable, room);
      } else {
        move(variable, needed);
        pivot(basic, variable);
        break;
      }
    }
    return true;
  }

  private static boolean isLess(Ratio change, Ratio other) {
    return change.magnitude().compareTo(other.magnitude()) < 0;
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
    budget.spend(column(variable).size());
    values.merge(variable, change, Ratio::plus);
    for (int basic : column(variable)) {
      Row row = rows.get(basic);
      if (row != null) {
        shift(basic, row.weight(variable).times(change));
      }
    }
  }

  private void shift(int basic, Ratio change) {
    values.merge(basic, change, Ratio::plus);
    if (shortfall(basic).signum() == 0) {
      astray.remove(basic);
    } else {
      astray.add(basic);
    }
  }

  private void pivot(int leaving, int entering) {
    Row definition = requireNonNull(rows.remove(leaving)).add(leaving, -1).solveFor(entering);
    for (int basic : requireNonNull(columns.remove(entering))) {
      Row row = rows.get(basic);
      if (row != null && row.weight(entering).signum() != 0) {
        budget.spend(definition.size() * (1L + row.weight(entering).top().bitLength() / Long.SIZE));
        row.substitute(entering, definition);
        index(basic, definition);
      }
    }
    rows.put(entering, definition);
    index(entering, definition);
    shift(entering, Ratio.ZERO);
  }

  private void index(int basic, Row terms) {
    for (int variable : terms.variables()) {
      column(variable).add(basic);
    }
  }

  private Set<Integer> column(int variable) {
    return columns.computeIfAbsent(variable, unused -> new HashSet<>());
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
