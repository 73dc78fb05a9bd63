package dev.weir.spi;

import static dev.weir.spi.Candidates.NONE;
import static java.util.Objects.requireNonNull;

import dev.weir.spi.Shape.Group;
import dev.weir.spi.Shape.Move;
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
final class Search {
  /** The filters. */
  interface Guards {
    /**
     * Tells whether a move's filter goes the other way for the item that the moves chosen so far
     * bring it, and passes each rule on the item's path to {@link Search#consult}.
     */
    boolean refute(Move move);
  }

  private static final int SEED = -1;
  private static final int OUT = -2;

  private final Shape shape;
  private final Candidates candidates;
  private final @Nullable Guards guards;

  /** The groups of the step, in the order in which they joined, and the level of each. */
  private final int[] joined;

  private int size;
  private final int[] levelOfGroup;

  /** For each rule, its groups that have joined, each with the moves that include it. */
  private final int[][] members;

  private final Move[][][] memberMoves;
  private final int[] memberCount;
  private final @Nullable Move[] chosen;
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

  private @Nullable Move pinned;

  /** With no guards, each filter may go either way. */
  Search(Shape shape, Candidates candidates, @Nullable Guards guards) {
    this.shape = shape;
    this.candidates = candidates;
    this.guards = guards;
    joined = new int[shape.groups.length];
    levelOfGroup = new int[joined.length];
    Arrays.fill(levelOfGroup, OUT);
    int rules = shape.ruleSizes.length;
    members = Arrays.stream(shape.ruleSizes).mapToObj(int[]::new).toArray(int[][]::new);
    memberMoves = Arrays.stream(shape.ruleSizes).mapToObj(Move[][]::new).toArray(Move[][][]::new);
    memberCount = new int[rules];
    chosen = new Move[rules];
    levelOfRule = new int[rules];
    below = new int[rules];
    ruleAt = new int[rules];
    sizeAt = new int[rules];
    triedAt = new int[rules];
    blameAt = new BitSet[rules + 1];
  }

  int size() {
    return size;
  }

  int group(int position) {
    return joined[position];
  }

  boolean includes(int group) {
    return levelOfGroup[group] != OUT;
  }

  int moveCount() {
    return depth;
  }

  Move move(int position) {
    return requireNonNull(chosen[ruleAt[position]]);
  }

  /** Returns a rule's move, if it has chosen, and holds that to blame should this choice fail. */
  @Nullable Move consult(int rule) {
    if (chosen[rule] != null) {
      blame(levelOfRule[rule]);
    }
    return chosen[rule];
  }

  boolean find(int group) {
    reset();
    return seed(group) && grow();
  }

  boolean find(int[] groups, int count) {
    reset();
    for (int i = 0; i < count; i++) {
      if (!seed(groups[i])) {
        return false;
      }
    }
    return grow();
  }

  boolean find(Move move) {
    pinned = move;
    boolean found = find(move.groups, move.groups.length);
    pinned = null;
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
      active = shape.groups[joined[i]].active;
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
      Move move = nextMove(rule);
      if (move == null) {
        blameMembers(rule);
        return false;
      }
      if (fits(move) && choose(move)) {
        return true;
      }
    }
  }

  private @Nullable Move nextMove(int rule) {
    int tried = triedAt[level];
    Move[] fewest = fewestMoves(rule);
    int next;
    if (fewest.length == 1) {
      next = tried == NONE ? fewest[0].id : NONE;
    } else {
      next = tried == NONE ? candidates.first(rule) : candidates.next(tried);
    }
    triedAt[level] = next;
    return next == NONE ? null : shape.moves[next];
  }

  private Move[] fewestMoves(int rule) {
    Move[] fewest = memberMoves[rule][0];
    for (int i = 1; i < memberCount[rule]; i++) {
      if (memberMoves[rule][i].length < fewest.length) {
        fewest = memberMoves[rule][i];
      }
    }
    return fewest;
  }

  /** Tells whether a move's groups are open, and include all its rule's groups that have joined. */
  private boolean fits(Move move) {
    int present = 0;
    for (int group : move.groups) {
      if (includes(group)) {
        present++;
      } else if (!candidates.mayMove(group)) {
        return false;
      }
    }
    return present == memberCount[move.rule]
        && (pinned == null || pinned == move || pinned.rule != move.rule);
  }

  private boolean choose(Move move) {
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
  private boolean join(int index, int chooser) {
    Group group = shape.groups[index];
    levelOfGroup[index] = level;
    joined[size++] = index;
    for (int i = 0; i < group.rules.length; i++) {
      int rule = group.rules[i];
      int count = memberCount[rule]++;
      members[rule][count] = index;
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
    for (Move move : fewestMoves(rule)) {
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
      for (int rule : shape.groups[group].rules) {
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
