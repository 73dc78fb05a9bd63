package dev.weir.planner.plan;

import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Step;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Which of a region's listed steps give way to which. Steps are named by their positions. */
final class Precedence {
  private final Region region;
  private final List<Step> steps;
  private final BitSet losing = new BitSet();

  /** By step: the rules of the lossy channels that it passes items through. */
  private final BitSet[] passes;

  Precedence(Region region, List<Step> steps) {
    this.region = region;
    this.steps = steps;
    passes = new BitSet[steps.size()];
    for (int step = 0; step < passes.length; step++) {
      passes[step] = new BitSet();
      for (Map.Entry<Integer, Integer> entry : steps.get(step).moves().entrySet()) {
        Move move = move(entry.getKey(), entry.getValue());
        passes[step].set(entry.getKey(), move.passesTo().isPresent());
        if (loses(move)) {
          losing.set(step);
        }
      }
    }
  }

  static boolean loses(Move move) {
    return !move.effects().isEmpty() && move.effects().get(0).kind() == Effect.Kind.LOSE;
  }

  private Move move(int rule, int position) {
    return region.rules().get(rule).moves().get(position);
  }

  /** Tells whether a step loses an item, and the other passes a strict superset of what it does. */
  boolean yieldsForDelivery(int step, int other) {
    if (!losing.get(step) || passes[other].cardinality() <= passes[step].cardinality()) {
      return false;
    }
    BitSet missing = (BitSet) passes[step].clone();
    missing.andNot(passes[other]);
    return missing.isEmpty();
  }

  /** Tells whether one of a step's rules makes a move of a lower rank in the other. */
  boolean yieldsByRank(int step, int other) {
    Map<Integer, Integer> rivals = steps.get(other).moves();
    for (Map.Entry<Integer, Integer> entry : steps.get(step).moves().entrySet()) {
      int rank = move(entry.getKey(), entry.getValue()).rank();
      Integer rival = rank == 0 ? null : rivals.get(entry.getKey());
      if (rival != null && move(entry.getKey(), rival).rank() < rank) {
        return true;
      }
    }
    return false;
  }

  /** Returns the sum of the ranks of a step's moves. */
  int totalRank(int step) {
    int total = 0;
    for (Map.Entry<Integer, Integer> entry : steps.get(step).moves().entrySet()) {
      total += move(entry.getKey(), entry.getValue()).rank();
    }
    return total;
  }

  /**
   * Tells whether two steps at once might pass a strict superset of what a losing step passes,
   * where neither does alone. The list has no such joint steps, but the factored form finds them.
   */
  boolean needsJointSteps() {
    for (int loser = losing.nextSetBit(0); loser >= 0; loser = losing.nextSetBit(loser + 1)) {
      for (int one = 0; one < passes.length; one++) {
        if (one != loser
            && passes[one].intersects(passes[loser])
            && !yieldsForDelivery(loser, one)
            && hasPartner(one, loser)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean hasPartner(int one, int loser) {
    for (int other = 0; other < passes.length; other++) {
      if (!passes[other].isEmpty() && !conflict(one, other) && conflict(other, loser)) {
        return true;
      }
    }
    return false;
  }

  private boolean conflict(int one, int other) {
    Step a = steps.get(one);
    Step b = steps.get(other);
    return !Collections.disjoint(a.groups(), b.groups())
        || !Collections.disjoint(a.moves().keySet(), b.moves().keySet());
  }
}
