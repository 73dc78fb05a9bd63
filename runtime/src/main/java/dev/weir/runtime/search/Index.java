package dev.weir.runtime.search;

import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A region's {@link Shape} as arrays that lead both ways. All instances of a connector share it.
 */
public final class Index {
  /** A {@link Group}, and its place in the rules. */
  public static final class Ends {
    public final int[] gates;
    public final Effect[] effects;

    /** Whether it has a port or an end of a buffer. */
    public final boolean active;

    final boolean never;

    /** The rules that the group is in, and for each the moves that include the group. */
    int[] rules = {};

    Choice[][] moves = {};

    /** The moves that it is the key of. */
    final List<Choice> keyed = new ArrayList<>(0);

    private Ends(Group group, Shape shape) {
      gates = toArray(group.gates());
      effects = group.effects().toArray(new Effect[0]);
      never = group.never();
      boolean any = false;
      for (int gate : gates) {
        any |= shape.gates().get(gate).kind() != Shape.Kind.STATE;
      }
      active = any;
    }
  }

  /** A {@link Move}, numbered within the region. */
  public static final class Choice {
    public final int id;
    public final int rule;
    public final int[] groups;
    public final Effect[] effects;
    public final @Nullable Guard guard;

    /** For a behaviour's move to another state, the effect that enters it. */
    public final @Nullable Effect enters;

    /** The group that best tells this move from the rule's others. */
    public int key;

    final boolean passes;
    final boolean loses;
    final int rank;

    private final int[] ends;
    private final Value[] outputs;

    private Choice(int id, int rule, Move move, Shape shape) {
      this.id = id;
      this.rule = rule;
      groups = toArray(move.groups());
      effects = move.effects().toArray(new Effect[0]);
      guard = move.guard();
      passes = move.passesTo().isPresent();
      rank = move.rank();
      ends = toArray(move.outputs().keySet());
      outputs = move.outputs().values().toArray(new Value[0]);
      Effect entering = null;
      boolean losing = false;
      for (Effect effect : effects) {
        losing |= effect.kind() == Effect.Kind.LOSE;
        if (effect.kind() == Effect.Kind.ENTER
            && effect.number() != shape.gates().get(effect.gate()).state()) {
          entering = effect;
        }
      }
      enters = entering;
      loses = losing;
    }

    /** Returns what the move gives at an end of its automaton, if that end moves. */
    public @Nullable Value output(int end) {
      for (int i = 0; i < ends.length; i++) {
        if (ends[i] == end) {
          return outputs[i];
        }
      }
      return null;
    }
  }

  public final Ends[] groups;
  public final Choice[] moves;
  public final int[] groupOfGate;

  /** For each rule, how many groups it has. */
  public final int[] ruleSizes;

  /**
   * For each rule, whether each move joins a group that is in no other rule to one that all share.
   */
  public final boolean[] flat;

  /** Whether a move has a guard. */
  public final boolean guarded;

  /** For each rule, and one more: its first move. */
  final int[] firstMove;

  /** For each rule, whether its moves differ in rank. */
  final boolean[] ranked;

  /** The moves that pass an item through a lossy channel. */
  final Choice[] passing;

  /** For each listed step, its moves; and for each move, a bit for each listed step that has it. */
  public final Choice[][] movesOfStep;

  public final long[] stepsOfMove;

  /** For each rule, a bit for each listed step that has one of its moves. */
  public final long[] stepsOfRule;

  public Index(Shape shape) {
    groups = new Ends[shape.groups().size()];
    groupOfGate = new int[shape.gates().size()];
    for (int g = 0; g < groups.length; g++) {
      groups[g] = new Ends(shape.groups().get(g), shape);
      for (int gate : groups[g].gates) {
        groupOfGate[gate] = g;
      }
    }
    int rules = shape.rules().size();
    firstMove = new int[rules + 1];
    ranked = new boolean[rules];
    List<Choice> all = new ArrayList<>();
    List<Choice> passers = new ArrayList<>();
    boolean anyGuard = false;
    for (int rule = 0; rule < rules; rule++) {
      for (Move move : shape.rules().get(rule).moves()) {
        Choice choice = new Choice(all.size(), rule, move, shape);
        all.add(choice);
        ranked[rule] |= choice.rank > 0;
        anyGuard |= choice.guard != null;
        if (choice.passes) {
          passers.add(choice);
        }
      }
      firstMove[rule + 1] = all.size();
    }
    moves = all.toArray(new Choice[0]);
    passing = passers.toArray(new Choice[0]);
    guarded = anyGuard;
    ruleSizes = new int[rules];
    flat = new boolean[rules];
    link();
    movesOfStep = new Choice[shape.steps().size()][];
    stepsOfMove = new long[movesOfStep.length == 0 ? 0 : moves.length];
    stepsOfRule = new long[movesOfStep.length == 0 ? 0 : rules];
    for (int step = 0; step < movesOfStep.length; step++) {
      List<Choice> made = new ArrayList<>();
      for (Map.Entry<Integer, Integer> move : shape.steps().get(step).moves().entrySet()) {
        made.add(moves[firstMove[move.getKey()] + move.getValue()]);
        stepsOfMove[made.get(made.size() - 1).id] |= 1L << step;
        stepsOfRule[move.getKey()] |= 1L << step;
      }
      movesOfStep[step] = made.toArray(new Choice[0]);
    }
  }

  /** Leads from each group to its rules and moves, and gives each move its key. */
  private void link() {
    int[] uses = new int[groups.length];
    int[] ruleCounts = new int[groups.length];
    int[] lastRule = new int[groups.length];
    Arrays.fill(lastRule, -1);
    for (Choice move : moves) {
      for (int group : move.groups) {
        if (lastRule[group] != move.rule) {
          lastRule[group] = move.rule;
          ruleCounts[group]++;
          ruleSizes[move.rule]++;
        }
      }
    }
    for (int g = 0; g < groups.length; g++) {
      groups[g].rules = new int[ruleCounts[g]];
      groups[g].moves = new Choice[ruleCounts[g]][];
      ruleCounts[g] = 0;
    }
    for (int rule = 0; rule < flat.length; rule++) {
      Choice[] own = Arrays.copyOfRange(moves, firstMove[rule], firstMove[rule + 1]);
      for (Choice move : own) {
        for (int group : move.groups) {
          uses[group]++;
        }
      }
      flat[rule] = true;
      for (Choice move : own) {
        giveKey(move, uses);
      }
      for (Choice move : own) {
        for (int group : move.groups) {
          Ends ends = groups[group];
          if (ruleCounts[group] == 0 || ends.rules[ruleCounts[group] - 1] != rule) {
            ends.rules[ruleCounts[group]] = rule;
            ends.moves[ruleCounts[group]++] = new Choice[uses[group]];
          }
          Choice[] including = ends.moves[ruleCounts[group] - 1];
          including[including.length - uses[group]--] = move;
        }
      }
    }
  }

  /**
   * The key is in the fewest of the rule's moves, which are counted for each group in {@code uses}.
   */
  private void giveKey(Choice move, int[] uses) {
    int key = move.groups[0];
    for (int group : move.groups) {
      if (uses[group] < uses[key]
          || (uses[group] == uses[key]
              && groups[key].gates.length == 0
              && groups[group].gates.length > 0)) {
        key = group;
      }
    }
    move.key = key;
    groups[key].keyed.add(move);
    flat[move.rule] &=
        move.groups.length == 2
            && groups[key].rules.length == 1
            && uses[move.groups[0] + move.groups[1] - key] == ruleSizes[move.rule] - 1;
  }

  public boolean isRanked(int rule) {
    return ranked[rule];
  }

  private static int[] toArray(Collection<Integer> numbers) {
    int[] array = new int[numbers.size()];
    int i = 0;
    for (int number : numbers) {
      array[i++] = number;
    }
    return array;
  }
}
