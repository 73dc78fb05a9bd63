package dev.weir.runtime.search;

import dev.weir.runtime.search.Index.Choice;
import java.util.Arrays;
import java.util.List;

/**
 * Which groups of a region have all their gates ready, and for each rule the moves whose key group
 * has, in the order to try them. A merger with hundreds of inputs so finds a ready one at once.
 *
 * <p>A move joins its list at the back, unless it has waited longer than the one in front. That is
 * near enough to least-recently-used to bound how often a move is passed over, and takes constant
 * time. A lossy channel's passing move always stands before its losing one.
 */
public final class Candidates {
  public static final int NONE = -1;

  private final Index index;
  private final int[] missing;
  private final int[] first;
  private final int[] last;
  private final int[] next;
  private final int[] previous;
  private final long[] firedAt;
  private long clock;

  /** For each group, the position among its rules of the one that last held it back. */
  private final int[] heldBackBy;

  /** Starts with no gate ready. */
  public Candidates(Index index) {
    this.index = index;
    missing = new int[index.groups.length];
    for (int group = 0; group < missing.length; group++) {
      missing[group] = index.groups[group].gates.length + (index.groups[group].never ? 1 : 0);
    }
    first = new int[index.ruleSizes.length];
    last = new int[first.length];
    Arrays.fill(first, NONE);
    Arrays.fill(last, NONE);
    next = new int[index.moves.length];
    previous = new int[next.length];
    firedAt = new long[next.length];
    heldBackBy = new int[missing.length];
    for (Choice move : index.moves) {
      firedAt[move.id] = move.passes ? -1 : 0;
      if (isOpen(move.key)) {
        insert(move);
      }
    }
  }

  public boolean isOpen(int group) {
    return missing[group] == 0;
  }

  /**
   * Tells whether a group is open, and so are the moves that it has no way around. A group in
   * hundreds of rules is mostly held back by the same one as last time, so it fails at once here,
   * where a search would first visit them all.
   */
  boolean mayMove(int group) {
    Choice[][] moves = index.groups[group].moves;
    if (!isOpen(group) || moves.length <= 2) {
      return isOpen(group);
    }
    int at = heldBackBy[group];
    for (int i = 0; i < moves.length; i++) {
      if (moves[at].length == 1 && !allOpen(moves[at][0].groups)) {
        heldBackBy[group] = at;
        return false;
      }
      at = at + 1 < moves.length ? at + 1 : 0;
    }
    return true;
  }

  private boolean allOpen(int[] groups) {
    for (int group : groups) {
      if (!isOpen(group)) {
        return false;
      }
    }
    return true;
  }

  /** Notes that a gate that was not ready is, and tells whether that opens its group. */
  public boolean open(int gate) {
    int group = index.groupOfGate[gate];
    if (--missing[group] > 0) {
      return false;
    }
    List<Choice> keyed = index.groups[group].keyed;
    for (int i = 0; i < keyed.size(); i++) {
      insert(keyed.get(i));
    }
    return true;
  }

  /** Notes that a gate that was ready is not. */
  public void close(int gate) {
    int group = index.groupOfGate[gate];
    if (missing[group]++ == 0) {
      List<Choice> keyed = index.groups[group].keyed;
      for (int i = 0; i < keyed.size(); i++) {
        unlink(keyed.get(i));
      }
    }
  }

  /** Sends a move that is about to fire to the back. */
  public void fired(Choice move) {
    if (!move.passes && !move.loses) {
      firedAt[move.id] = ++clock;
      unlink(move);
      insert(move);
    }
  }

  /** Turns a rule's list round until one of its moves stands last. */
  public void resumeAfter(Choice move) {
    int after = next[move.id];
    if (after != NONE) {
      link(move.rule, last[move.rule], first[move.rule]);
      link(move.rule, NONE, after);
      link(move.rule, move.id, NONE);
    }
  }

  public int first(int rule) {
    return first[rule];
  }

  int next(int move) {
    return next[move];
  }

  private void insert(Choice move) {
    int head = first[move.rule];
    boolean front = head != NONE && firedAt[move.id] < firedAt[head];
    link(move.rule, front ? NONE : last[move.rule], move.id);
    link(move.rule, move.id, front ? head : NONE);
  }

  private void unlink(Choice move) {
    link(move.rule, previous[move.id], next[move.id]);
  }

  private void link(int rule, int before, int after) {
    if (before == NONE) {
      first[rule] = after;
    } else {
      next[before] = after;
    }
    if (after == NONE) {
      last[rule] = before;
    } else {
      previous[after] = before;
    }
  }
}
