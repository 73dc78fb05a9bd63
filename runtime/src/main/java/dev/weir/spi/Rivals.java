package dev.weir.spi;

import static dev.weir.spi.Candidates.NONE;

import dev.weir.spi.Shape.Move;

/**
 * Keeps a factored region fair. Rotating each rule's moves is not enough where choices nest: an
 * inner one may always be reached just when it is not the outer one's turn. So of the groups that
 * compete with a step, the one that has waited longest gets the first try.
 */
final class Rivals {
  private final Shape shape;
  private final Candidates candidates;
  private final long[] movedAt;
  private final long[] groupSeenAt;
  private final long[] ruleSeenAt;
  private final int[] reached;
  private int count;
  private long visit;

  Rivals(Shape shape, Candidates candidates) {
    this.shape = shape;
    this.candidates = candidates;
    movedAt = new long[shape.groups.length];
    groupSeenAt = new long[movedAt.length];
    ruleSeenAt = new long[shape.ruleSizes.length];
    reached = new int[movedAt.length];
  }

  /** Notes that a group has moved, or has had its try. */
  void served(int group, long time) {
    movedAt[group] = time;
  }

  /** Collects the groups that may compete with a step, and have waited longer than all of it. */
  void collect(Search step) {
    visit++;
    count = 0;
    long oldest = Long.MAX_VALUE;
    for (int i = 0; i < step.size(); i++) {
      reach(step.group(i));
      oldest = Math.min(oldest, movedAt[step.group(i)]);
    }
    for (int i = 0; i < count; i++) {
      for (int rule : shape.groups[reached[i]].rules) {
        if (ruleSeenAt[rule] != visit) {
          ruleSeenAt[rule] = visit;
          reachAlternatives(rule);
        }
      }
    }
    int kept = 0;
    for (int i = step.size(); i < count; i++) {
      if (movedAt[reached[i]] < oldest) {
        reached[kept++] = reached[i];
      }
    }
    count = kept;
  }

  /** Removes and returns the collected group that has waited longest, or {@code NONE}. */
  int next() {
    if (count == 0) {
      return NONE;
    }
    int best = 0;
    for (int i = 1; i < count; i++) {
      if (movedAt[reached[i]] < movedAt[reached[best]]) {
        best = i;
      }
    }
    int group = reached[best];
    reached[best] = reached[--count];
    return group;
  }

  private void reachAlternatives(int rule) {
    for (int id = candidates.first(rule); id != NONE; id = candidates.next(id)) {
      Move move = shape.moves[id];
      if (mayCompete(move)) {
        for (int group : move.groups) {
          reach(group);
        }
        if (shape.flat[rule]) {
          return; // The others lead nowhere else, and their turn comes by the list's order.
        }
      }
    }
  }

  /** Looks further ahead than for open groups, so it skips those that have already passed. */
  private boolean mayCompete(Move move) {
    for (int group : move.groups) {
      if (groupSeenAt[group] != visit && !candidates.mayMove(group)) {
        return false;
      }
    }
    return true;
  }

  private void reach(int group) {
    if (groupSeenAt[group] != visit) {
      groupSeenAt[group] = visit;
      reached[count++] = group;
    }
  }
}
