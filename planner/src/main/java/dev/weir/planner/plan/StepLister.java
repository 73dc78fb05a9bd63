package dev.weir.planner.plan;

import static dev.weir.planner.table.Effect.NONE;

import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Lists the steps of a region, from its factored form, if they are few. */
final class StepLister {
  /**
   * Where a listing gives up.
   *
   * @param stepSize the most effects, guards and arguments in one step
   * @param size the most in all steps
   * @param tries the most moves to look at
   */
  record Limits(int gates, int rules, int steps, int stepSize, int size, int tries) {}

  /**
   * The runtime keeps the gates and the steps of a listed region in one word each. The sizes keep
   * the class small, and each method far below what HotSpot won't compile. The rules and tries keep
   * the search short: a region that is beyond them is not worth listing.
   */
  private static final Limits FEW = new Limits(Long.SIZE, 128, Long.SIZE, 96, 512, 50_000);

  private final Region region;
  private final Limits limits;
  private final BitSet[] groupsOfRule;
  private final List<Step> steps = new ArrayList<>();

  /** By rule: the position of its move in the step that is being grown, or none. */
  private final int[] chosen;

  private int size;
  private int tries;

  private StepLister(Region region, Limits limits) {
    this.region = region;
    this.limits = limits;
    chosen = new int[region.rules().size()];
    Arrays.fill(chosen, NONE);
    groupsOfRule = new BitSet[chosen.length];
    for (int rule = 0; rule < chosen.length; rule++) {
      groupsOfRule[rule] = new BitSet();
      for (Move move : movesOf(rule)) {
        for (int group : move.groups()) {
          groupsOfRule[rule].set(group);
        }
      }
    }
  }

  /** Returns the steps, or null if the region should stay factored. */
  static @Nullable List<Step> listIfFew(Region region) {
    if (isOneTransfer(region)) {
      Group group = region.groups().get(0);
      return List.of(
          new Step(List.of(0), group.gates(), Map.of(), List.of(), Map.of(), group.effects()));
    }
    List<Step> steps = list(region, FEW);
    return steps == null || new Precedence(region, steps).needsJointSteps() ? null : steps;
  }

  /** Tells the commonest region, whose one group is its one step, with no item to trace. */
  private static boolean isOneTransfer(Region region) {
    return region.groups().size() == 1
        && region.rules().isEmpty()
        && region.sites().isEmpty()
        && !region.gates().isEmpty()
        && region.gates().size() <= FEW.gates();
  }

  /** Returns the steps that move an item or change a state, or null if they are past a limit. */
  static @Nullable List<Step> list(Region region, Limits limits) {
    if (region.gates().size() > limits.gates() || region.rules().size() > limits.rules()) {
      return null;
    }
    StepLister lister = new StepLister(region, limits);
    return lister.list() ? lister.steps : null;
  }

  /** Lists each step from the first of its groups that has a gate. */
  private boolean list() {
    BitSet excluded = new BitSet();
    for (int seed = 0; seed < region.groups().size(); seed++) {
      Group group = region.groups().get(seed);
      if (!group.gates().isEmpty() && !group.never()) {
        BitSet moving = new BitSet();
        moving.set(seed);
        if (!grow(moving, excluded)) {
          return false;
        }
        excluded.set(seed);
      }
    }
    return true;
  }

  private List<Move> movesOf(int rule) {
    return region.rules().get(rule).moves();
  }

  private boolean grow(BitSet moving, BitSet excluded) {
    // Of the rules that have yet to choose, the one with the fewest moves left fails soonest.
    int rule = NONE;
    int fewest = Integer.MAX_VALUE;
    int earliest = 0;
    BitSet fitting = new BitSet();
    for (int open = 0; open < chosen.length; open++) {
      if (chosen[open] == NONE && groupsOfRule[open].intersects(moving)) {
        BitSet required = (BitSet) groupsOfRule[open].clone();
        required.and(moving);
        BitSet moves = fitting(open, required, excluded);
        int count = moves.cardinality();
        if (count < fewest || (count == fewest && required.nextSetBit(0) < earliest)) {
          rule = open;
          fewest = count;
          earliest = required.nextSetBit(0);
          fitting = moves;
        }
      }
    }
    if (rule == NONE) {
      return add(moving);
    }
    for (int move = fitting.nextSetBit(0); move >= 0; move = fitting.nextSetBit(move + 1)) {
      BitSet nowMoving = (BitSet) moving.clone();
      for (int group : movesOf(rule).get(move).groups()) {
        nowMoving.set(group);
      }
      BitSet nowExcluded = (BitSet) groupsOfRule[rule].clone();
      nowExcluded.andNot(nowMoving);
      nowExcluded.or(excluded);
      chosen[rule] = move;
      if (tries > limits.tries() || !grow(nowMoving, nowExcluded)) {
        return false;
      }
    }
    chosen[rule] = NONE;
    return true;
  }

  /** Returns the moves of a rule that have all the required groups and no excluded one. */
  private BitSet fitting(int rule, BitSet required, BitSet excluded) {
    List<Move> moves = movesOf(rule);
    tries += moves.size();
    int wanted = required.cardinality();
    BitSet fitting = new BitSet();
    for (int move = 0; move < moves.size(); move++) {
      List<Integer> groups = moves.get(move).groups();
      int found = 0;
      boolean allowed = true;
      for (int i = 0; allowed && i < groups.size(); i++) {
        found += required.get(groups.get(i)) ? 1 : 0;
        allowed = !excluded.get(groups.get(i));
      }
      fitting.set(move, allowed && found == wanted);
    }
    return fitting;
  }

  private boolean add(BitSet moving) {
    Map<Integer, Integer> moves = new TreeMap<>();
    List<Effect> effects = new ArrayList<>();
    for (int g = moving.nextSetBit(0); g >= 0; g = moving.nextSetBit(g + 1)) {
      effects.addAll(region.groups().get(g).effects());
    }
    for (int rule = 0; rule < chosen.length; rule++) {
      if (chosen[rule] != NONE) {
        moves.put(rule, chosen[rule]);
        effects.addAll(movesOf(rule).get(chosen[rule]).effects());
      }
    }
    if (!hasProgress(effects)) {
      return true;
    }
    // This comes first, as tracing the items of a long chain of transforms would need a deep stack.
    if (effects.size() > limits.stepSize()) {
      return false;
    }
    Step step = new StepAssembler(region, moves).assemble(moving);
    steps.add(step);
    int stepSize = effects.size() + step.guards().size();
    for (List<Value> arguments : step.calls().values()) {
      stepSize += arguments.size();
    }
    size += stepSize;
    return steps.size() <= limits.steps() && stepSize <= limits.stepSize() && size <= limits.size();
  }

  private boolean hasProgress(List<Effect> effects) {
    for (Effect effect : effects) {
      if (region.isProgress(effect)) {
        return true;
      }
    }
    return false;
  }
}
