package dev.weir.planner.table;

import java.util.List;
import java.util.Map;

/**
 * One step of a region, written out. Steps that share nothing may also happen at once, but that is
 * the same as one after the other, and is not listed.
 *
 * @param groups the groups that move
 * @param gates what it needs
 * @param guards the filters that it needs, each after those that its item passes first
 * @param calls the arguments of each transform that it calls, by site
 * @param moves the position of the move that each of its rules makes
 */
public record Step(
    List<Integer> groups,
    List<Integer> gates,
    Map<Integer, Integer> moves,
    List<Guard> guards,
    Map<Integer, List<Value>> calls,
    List<Effect> effects) {

  public boolean loses() {
    return effects.stream().anyMatch(effect -> effect.kind() == Effect.Kind.LOSE);
  }
}
