package dev.weir.runtime.search;

import static dev.weir.runtime.search.Candidates.NONE;
import static java.util.Objects.requireNonNull;

import dev.weir.runtime.search.Index.Choice;
import dev.weir.runtime.search.Index.Ends;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds a step of a factored region that includes given groups.
 *
 * <p>It grows the step outwards. Each group that joins puts its rules on a stack; each rule that is
 * popped picks a move, at a new <i>level</i>, and the move's groups join in turn. Groups that never
 * join are never looked at, so the cost follows the step and not the region.
 *
 * <p>A rule with no move that fits jumps back to the latest level that is to <i>blame</i>. Plain
 * backtracking would retry all 2<sup>n</sup> choices of n unrelated lossy channels on the way.
 * Nothing recurses or, once warm, allocates.
 */
public final class Search {
  /** The filters. */
  public interface Guards {
    /**
     * Tells whether a move's filter goes the other way for the item that the moves chosen so far
     * bring it, and passes each rule on the item's path to {@link Search#consult}.
     */
    boolean refute(Choice move);
  }

  private static final int SEED = -1;
  private static final int OUT = -2;

  private final Index index;
  private final Candidates candidates;
  private final @Nullable Guards guards;

  /** The groups of the step, in the order in which they joined, and the level of each. */
  private final int[] joined;

  private int size;
  private final int[] levelOfGroup;

  /** For each rule, its groups that have joined, each with the moves that include it. */
  private final int[][] members;

  private final Choice[][][] memberMoves;
  private final int[] memberCount;
  private final @Nullable Choice[] chosen;
  private final int[] levelOfRule;

  /** The stack of rules that have yet to choose, linked so that a level can restore it. */
  private final int[] below;

  private int top = NONE;

  private int depth;
  private final int[] ruleAt;
  private final int[] sizeAt;
  private final int[] triedAt;
  private final @Nullable BitSet[] blameAt;

  /** The level whose choice is being tested. */
  private int level;

  /** Whether filters prune as soon as their item is known, and not only in complete steps. */
  private boolean prunesEarly;

  /** For each rule, the move that it must make, if any. */
  private final @Nullable Choice[] pinned;

  /** With no guards, each filter may go either way. */
  public Search(Index index, Candidates candidates, @Nullable Guards guards) {
    this.index = index;
    this.candidates = candidates;
    this.guards = guards;
    joined = new int[index.groups.length];
    levelOfGroup = new int[joined.length];
    Arrays.fill(levelOfGroup, OUT);
    int rules = index.ruleSizes.length;
    members = new int[rules][];
    memberMoves = new Choice[rules][][];
    for (int rule = 0; rule < rules; rule++) {
      members[rule] = new int[index.ruleSizes[rule]];
      memberMoves[rule] = new Choice[index.ruleSizes[rule]][];
    }
    memberCount = new int[rules];
    chosen = new Choice[rules];
    pinned = new Choice[rules];
    levelOfRule = new int[rules];
    below = new int[rules];
    ruleAt = new int[rules];
    sizeAt = new int[rules];
    triedAt = new int[rules];
    blameAt = new BitSet[rules + 1];
  }

  public int size() {
    return size;
  }

  public int group(int position) {
    return joined[position];
  }

  public boolean includes(int group) {
    return levelOfGroup[group] != OUT;
  }

  public int moveCount() {
    return depth;
  }

  public Choice move(int position) {
    return requireNonNull(chosen[ruleAt[position]]);
  }

  /** Returns a rule's move, if it has chosen, and holds that to blame should this choice fail. */
  public @Nullable Choice consult(int rule) {
    if (chosen[rule] != null) {
      blame(levelOfRule[rule]);
    }
    return chosen[rule];
  }

  public boolean find(int group) {
    reset();
    return seed(group) && grow();
  }

  public boolean find(int[] groups, int count) {
    reset();
    for (int i = 0; i < count; i++) {
      if (!seed(groups[i])) {
        return false;
      }
    }
    return grow();
  }

  public boolean find(Choice move) {
    return find(new Choice[] {move}, 1, 1);
  }

  /** See {@link Arbiter.Steps#find(Choice[], int, int)}. Each move is of another rule. */
  public boolean find(Choice[] moves, int count, int kept) {
    reset();
    for (int i = 0; i < kept; i++) {
      pinned[moves[i].rule] = moves[i];
    }
    boolean found = true;
    for (int i = 0; i < count; i++) {
      for (int group : moves[i].groups) {
        found = found && seed(group);
      }
    }
    found = found && grow();
    for (int i = 0; i < kept; i++) {
      pinned[moves[i].rule] = null;
    }
    return found;
  }

  private void reset() {
    while (depth > 0) {
      chosen[ruleAt[--depth]] = null;
    }
    shrink(0);
    top = NONE;
    level = SEED;
    prunesEarly = false;
  }

  private boolean seed(int group) {
    return includes(group) || (candidates.mayMove(group) && join(group, NONE));
  }

  private boolean grow() {
    while (true) {
      level = depth;
      BitSet stale = blameAt[level];
      if (stale != null) {
        stale.clear();
      }
      if (top != NONE) {
        ruleAt[level] = top;
        sizeAt[level] = size;
        triedAt[level] = NONE;
        depth++;
        if (chooseNext()) {
          continue;
        }
      } else if (isAcceptable()) {
        return true;
      }
      do {
        if (!jumpBack()) {
          return false;
        }
      } while (!chooseNext());
    }
  }

  /** Tests a complete step. If it is no good, the level after its last takes the blame. */
  private boolean isAcceptable() {
    boolean active = false;
    for (int i = 0; i < size && !active; i++) {
      active = index.groups[joined[i]].active;
    }
    for (int i = 0; i < depth && !active; i++) {
      active = move(i).enters != null;
    }
    if (!active) {
      for (int i = 0; i < depth; i++) {
        blame(i);
      }
      return false;
    }
    for (int i = 0; guards != null && i < depth; i++) {
      if (move(i).guard != null) {
        blame().clear();
        if (guards.refute(move(i))) {
          blame(i);
          prunesEarly = true;
          return false;
        }
      }
    }
    return true;
  }

  private boolean jumpBack() {
    BitSet blamed = blame();
    int target = blamed.previousSetBit(level - 1);
    if (target < 0) {
      return false;
    }
    while (depth > target + 1) {
      chosen[ruleAt[--depth]] = null;
    }
    level = target;
    blame().or(blamed);
    return true;
  }

  /** Makes the present level's rule choose its next move that fits. */
  private boolean chooseNext() {
    int rule = ruleAt[level];
    while (true) {
      chosen[rule] = null;
      shrink(sizeAt[level]);
      top = below[rule];
      Choice move = nextMove(rule);
      if (move == null) {
        blameMembers(rule);
        return false;
      }
      if (fits(move) && choose(move)) {
        return true;
      }
    }
  }

  private @Nullable Choice nextMove(int rule) {
    int tried = triedAt[level];
    Choice[] fewest = fewestMoves(rule);
    Choice only = pinned[rule] == null && fewest.length == 1 ? fewest[0] : pinned[rule];
    int next;
    if (only != null) {
      next = tried == NONE ? only.id : NONE;
    } else {
      next = tried == NONE ? candidates.first(rule) : candidates.next(tried);
    }
    triedAt[level] = next;
    return next == NONE ? null : index.moves[next];
  }

  private Choice[] fewestMoves(int rule) {
    Choice[] fewest = memberMoves[rule][0];
    for (int i = 1; i < memberCount[rule]; i++) {
      if (memberMoves[rule][i].length < fewest.length) {
        fewest = memberMoves[rule][i];
      }
    }
    return fewest;
  }

  /** Tells whether a move's groups are open, and include all its rule's groups that have joined. */
  private boolean fits(Choice move) {
    int present = 0;
    for (int group : move.groups) {
      if (includes(group)) {
        present++;
      } else if (!candidates.mayMove(group)) {
        return false;
      }
    }
    return present == memberCount[move.rule]
        && (pinned[move.rule] == null || pinned[move.rule] == move);
  }

  private boolean choose(Choice move) {
    if (prunesEarly && move.guard != null && requireNonNull(guards).refute(move)) {
      return false;
    }
    for (int group : move.groups) {
      if (!includes(group) && !join(group, move.rule)) {
        return false;
      }
    }
    chosen[move.rule] = move;
    levelOfRule[move.rule] = level;
    return true;
  }

  /** Adds a group to the step, and tells whether its other rules can still agree. */
  private boolean join(int number, int chooser) {
    Ends group = index.groups[number];
    levelOfGroup[number] = level;
    joined[size++] = number;
    for (int i = 0; i < group.rules.length; i++) {
      int rule = group.rules[i];
      int count = memberCount[rule]++;
      members[rule][count] = number;
      memberMoves[rule][count] = group.moves[i];
      if (count == 0) {
        below[rule] = top;
        top = rule;
      }
    }
    for (int rule : group.rules) {
      if (rule != chooser && memberCount[rule] > 1 && !canAgree(rule)) {
        return false;
      }
    }
    return true;
  }

  private boolean canAgree(int rule) {
    if (consult(rule) != null) {
      return false; // It has chosen a move without the group that has just joined.
    }
    for (Choice move : fewestMoves(rule)) {
      if (fits(move)) {
        return true;
      }
    }
    blameMembers(rule);
    return false;
  }

  private void shrink(int target) {
    while (size > target) {
      int group = joined[--size];
      levelOfGroup[group] = OUT;
      for (int rule : index.groups[group].rules) {
        memberCount[rule]--;
      }
    }
  }

  private void blameMembers(int rule) {
    for (int i = 0; i < memberCount[rule]; i++) {
      blame(levelOfGroup[members[rule][i]]);
    }
  }

  private void blame(int culprit) {
    if (culprit >= 0 && culprit < level) {
      blame().set(culprit);
    }
  }

  private BitSet blame() {
    BitSet blamed = blameAt[level];
    if (blamed == null) {
      blamed = new BitSet();
      blameAt[level] = blamed;
    }
    return blamed;
  }
}
