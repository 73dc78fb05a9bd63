package dev.weir.planner.plan;

import dev.weir.planner.table.Group;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists the steps of a region, from its factored form, if they are few. */
final class StepLister {
  /** The runtime keeps the gates and the steps of a listed region in one word each. */
  private static final int WORD = Long.SIZE;

  /** These keep the class small, and each method far below the size that HotSpot won't compile. */
  private static final int MAX_EFFECTS = 512;

  private static final int MAX_STEP_EFFECTS = 96;

  /** These keep the search short. A region that is beyond them is not worth listing. */
  private static final int MAX_RULES = 128;

  private static final int MAX_TRIES = 50_000;

  private final Region region;
  private final List<List<Integer>> rulesOfGroup = new ArrayList<>();
  private final List<BitSet> groupsOfRule = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private int effects;
  private int tries;

  private StepLister(Region region) {
    this.region = region;
    region.groups().forEach(group -> rulesOfGroup.add(new ArrayList<>()));
    for (Rule rule : region.rules()) {
      BitSet groups = new BitSet();
      rule.moves().forEach(move -> move.groups().forEach(groups::set));
      groups.stream().forEach(group -> rulesOfGroup.get(group).add(groupsOfRule.size()));
      groupsOfRule.add(groups);
    }
  }

  /** Returns the steps, or null if the region should stay factored. */
  static @Nullable List<Step> listIfFew(Region region) {
    if (region.gates().size() > WORD || region.rules().size() > MAX_RULES) {
      return null;
    }
    StepLister lister = new StepLister(region);
    return lister.list() && !lister.needsJointSteps() ? lister.steps : null;
  }

  /** Lists each step from the first of its groups that has a gate. */
  private boolean list() {
    BitSet excluded = new BitSet();
    for (int seed = 0; seed < region.groups().size(); seed++) {
      Group group = region.groups().get(seed);
      if (!group.gates().isEmpty() && !group.never()) {
        BitSet moving = new BitSet();
        moving.set(seed);
        if (!grow(moving, excluded, new TreeMap<>())) {
          return false;
        }
        excluded.set(seed);
      }
    }
    return true;
  }

  private boolean grow(BitSet moving, BitSet excluded, Map<Integer, Move> chosen) {
    // Of the rules that have yet to choose, the one with the fewest moves left fails soonest.
    int rule = -1;
    List<Move> fitting = List.of();
    for (int open : moving.stream().boxed().flatMap(g -> rulesOfGroup.get(g).stream()).toList()) {
      if (!chosen.containsKey(open)) {
        List<Move> moves = fitting(open, moving, excluded);
        if (rule < 0 || moves.size() < fitting.size()) {
          rule = open;
          fitting = moves;
        }
      }
    }
    if (rule < 0) {
      return add(new StepAssembler(region, chosen).assemble(moving));
    }
    for (Move move : fitting) {
      BitSet nowMoving = (BitSet) moving.clone();
      move.groups().forEach(nowMoving::set);
      BitSet nowExcluded = (BitSet) groupsOfRule.get(rule).clone();
      nowExcluded.andNot(nowMoving);
      nowExcluded.or(excluded);
      chosen.put(rule, move);
      if (tries > MAX_TRIES || !grow(nowMoving, nowExcluded, chosen)) {
        return false;
      }
    }
    chosen.remove(rule);
    return true;
  }

  private List<Move> fitting(int rule, BitSet moving, BitSet excluded) {
    long required = groupsOfRule.get(rule).stream().filter(moving::get).count();
    List<Move> moves = region.rules().get(rule).moves();
    tries += moves.size();
    return moves.stream()
        .filter(move -> move.groups().stream().noneMatch(excluded::get))
        .filter(move -> move.groups().stream().filter(moving::get).count() == required)
        .toList();
  }

  private boolean add(Step step) {
    if (step.effects().stream().noneMatch(region::isProgress)) {
      return true;
    }
    steps.add(step);
    int size = step.effects().size() + step.guards().size();
    size += step.calls().values().stream().mapToInt(List::size).sum();
    effects += size;
    return steps.size() <= WORD && size <= MAX_STEP_EFFECTS && effects <= MAX_EFFECTS;
  }

  /**
   * Tells whether two steps at once might pass a strict superset of what a losing step passes,
   * where neither does alone. The list has no such joint steps, but the factored form finds them.
   */
  private boolean needsJointSteps() {
    for (Step losing : steps.stream().filter(s -> s.loses() && !s.passes().isEmpty()).toList()) {
      for (Step one : steps) {
        if (!one.equals(losing)
            && !losing.yieldsTo(one)
            && !Collections.disjoint(one.passes(), losing.passes())
            && steps.stream().anyMatch(other -> joins(other, one, losing))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean joins(Step other, Step one, Step losing) {
    return !other.passes().isEmpty() && !conflict(one, other) && conflict(other, losing);
  }

  private boolean conflict(Step one, Step other) {
    return !Collections.disjoint(one.groups(), other.groups())
        || !Collections.disjoint(rulesOf(one), rulesOf(other));
  }

  private Set<Integer> rulesOf(Step step) {
    return step.groups().stream()
        .flatMap(g -> rulesOfGroup.get(g).stream())
        .collect(Collectors.toSet());
  }
}
