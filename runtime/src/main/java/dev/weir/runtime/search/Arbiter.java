package dev.weir.runtime.search;

import dev.weir.runtime.search.Index.Choice;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among a region's enabled steps, whatever form the region has.
 *
 * <p>The <i>contender</i> that has waited longest goes first: a step of a listed region, or a group
 * of a factored one. A pointer that goes round would be cheaper, but can pass over a contender for
 * ever if that is enabled only at certain moments. A step gives way to one that it is worse than:
 * if it loses an item and the other passes items through a strict superset of its lossy channels,
 * or if the other makes a move of a lower rank in the same rule.
 */
public final class Arbiter {
  /** A region's enabled steps. The step that was found last is the <i>present</i> one. */
  public interface Steps {
    /** Finds a step with a contender. */
    boolean find(int contender);

    /**
     * Finds a step that makes the first {@code count} of some moves. In the rules of the others, up
     * to {@code kept}, it makes those or none. If it fails, no step is present.
     */
    boolean find(Choice[] moves, int count, int kept);

    /** Tells cheaply whether a move may be in an enabled step. */
    boolean mayMake(Choice move);

    /** Tells whether the present step has a contender. */
    boolean has(int contender);

    /** Copies the moves of the present step, and returns how many there are. */
    int moves(Choice[] into);
  }

  private final Steps steps;
  private final @Nullable Preferences preferences;
  private final long[] servedAt;
  private long clock;

  /** Prepares to choose. The index is needed only if the region has preferences. */
  public Arbiter(Steps steps, int contenders, @Nullable Index index) {
    this.steps = steps;
    servedAt = new long[contenders];
    preferences = index == null ? null : new Preferences(steps, index);
  }

  /** Returns when a contender last took part in a step that was chosen. */
  public long servedAt(int contender) {
    return servedAt[contender];
  }

  /** Notes that a contender takes part in the step that was chosen last. */
  public void served(int contender) {
    servedAt[contender] = clock;
  }

  /**
   * Leaves the step to fire present, if any is enabled.
   *
   * @param contenders whom to consider, which this reorders
   * @param found whether the present step is one with the last contender
   */
  public boolean choose(int[] contenders, int count, boolean found) {
    clock++;
    int overruled = -1;
    for (int left = count; left > 0; left--) {
      int contender = removeLongestWaiting(contenders, left);
      if (!(found && count == 1) && !steps.find(contender)) {
        continue;
      }
      if (preferences == null) {
        return true;
      }
      // One that gives way keeps its turn, and the next has its try meanwhile.
      if (preferences.improve() && (left == 1 || steps.has(contender))) {
        return true;
      }
      overruled = contender;
    }
    return overruled >= 0 && preferences != null && steps.find(overruled) && preferences.improve();
  }

  private int removeLongestWaiting(int[] contenders, int count) {
    int best = 0;
    for (int i = 1; i < count; i++) {
      if (servedAt[contenders[i]] < servedAt[contenders[best]]) {
        best = i;
      }
    }
    int contender = contenders[best];
    contenders[best] = contenders[count - 1];
    return contender;
  }
}
