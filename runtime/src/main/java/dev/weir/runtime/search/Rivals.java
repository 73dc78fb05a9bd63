package dev.weir.runtime.search;

import static dev.weir.runtime.search.Candidates.NONE;

import dev.weir.runtime.search.Index.Choice;

/**
 * Finds what a step of a factored region competes with. Rotating each rule's moves is not enough
 * where choices nest: an inner one may always be reached just when it is not the outer one's turn.
 * So of the groups that compete with a step, the one that has waited longest gets the first try.
 */
public final class Rivals {
  private final Index index;
  private final Candidates candidates;

  private final long[] groupSeenAt;
  private final long[] ruleSeenAt;
  private final int[] reached;
  private int count;
  private long visit;

  public Rivals(Index index, Candidates candidates) {
    this.index = index;
    this.candidates = candidates;
    groupSeenAt = new long[index.groups.length];
    ruleSeenAt = new long[index.ruleSizes.length];
    reached = new int[groupSeenAt.length];
  }

  /**
   * Collects the groups that may compete with a step, and have waited longer than all of it.
   *
   * @param seed the group that the step was found from, which comes last among the contenders
   * @return how many {@link #contenders} there are
   */
  public int collect(Search step, int seed, Arbiter arbiter) {
    visit++;
    count = 0;
    long oldest = Long.MAX_VALUE;
    for (int i = 0; i < step.size(); i++) {
      reach(step.group(i));
      oldest = Math.min(oldest, arbiter.servedAt(step.group(i)));
    }
    for (int i = 0; i < count; i++) {
      for (int rule : index.groups[reached[i]].rules) {
        if (ruleSeenAt[rule] != visit) {
          ruleSeenAt[rule] = visit;
          reachAlternatives(rule);
        }
      }
    }
    int kept = 0;
    for (int i = step.size(); i < count; i++) {
      if (arbiter.servedAt(reached[i]) < oldest) {
        reached[kept++] = reached[i];
      }
    }
    reached[kept] = seed;
    return kept + 1;
  }

  /** Returns the groups that were collected last. */
  public int[] contenders() {
    return reached;
  }

  private void reachAlternatives(int rule) {
    for (int id = candidates.first(rule); id != NONE; id = candidates.next(id)) {
      Choice move = index.moves[id];
      if (mayCompete(move)) {
        for (int group : move.groups) {
          reach(group);
        }
        if (index.flat[rule]) {
          return; // The others lead nowhere else, and their turn comes by the list's order.
        }
      }
    }
  }

  /** Looks further ahead than for open groups, so it skips those that have already passed. */
  private boolean mayCompete(Choice move) {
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
