package dev.weir.runtime.search;

import dev.weir.runtime.search.Index.Choice;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a step by one that it must give way to, for as long as there is one. See {@link
 * Arbiter}.
 */
final class Preferences {
  private final Arbiter.Steps steps;
  private final Index index;

  /** The moves of the best step so far. */
  private final Choice[] best;

  private int size;

  /** Whether a failed try has left another step present, or none. */
  private boolean displaced;

  /** The moves that a try asks for. */
  private final Choice[] wanted;

  /** For each move: when it was last in the best step, and when it was last tried. */
  private final long[] madeAt;

  private final long[] triedAt;
  private long clock;

  Preferences(Arbiter.Steps steps, Index index) {
    this.steps = steps;
    this.index = index;
    best = new Choice[index.ruleSizes.length];
    wanted = new Choice[best.length];
    madeAt = new long[index.moves.length];
    triedAt = new long[madeAt.length];
  }

  /** Leaves the best step present. Only a filter that changes its mind can make this fail. */
  boolean improve() {
    adopt();
    preferDelivery();
    // Ranks and deliveries that contradict each other would go round for ever.
    for (int round = 0; round <= best.length && preferRank(); round++) {
      preferDelivery();
    }
    return !displaced || steps.find(best, size, size);
  }

  private void adopt() {
    size = steps.moves(best);
    displaced = false;
    clock++;
    for (int i = 0; i < size; i++) {
      madeAt[best[i].id] = clock;
    }
  }

  /** One sweep is enough: a channel that can't be added now can't be added to a larger set. */
  private void preferDelivery() {
    int count = passesIfLosing();
    for (int i = 0; i < index.passing.length && count >= 0; i++) {
      Choice move = index.passing[i];
      if (madeAt[move.id] != clock && steps.mayMake(move)) {
        wanted[count] = move;
        if (attempt(count + 1)) {
          count = passesIfLosing();
        }
      }
    }
  }

  /**
   * Asks for the passing moves of the best step, and counts them; returns -1 if it loses nothing.
   */
  private int passesIfLosing() {
    int count = 0;
    boolean loses = false;
    for (int i = 0; i < size; i++) {
      loses |= best[i].loses;
      if (best[i].passes) {
        wanted[count++] = best[i];
      }
    }
    return loses ? count : -1;
  }

  private boolean preferRank() {
    for (int i = 0; i < size; i++) {
      Choice move = best[i];
      for (Choice better = nextBefore(move); better != null; better = nextBefore(move)) {
        triedAt[better.id] = clock;
        wanted[0] = better;
        if (attempt(1)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Returns the untried move of the lowest rank below a move's; of several, the one made longest
   * ago.
   */
  private @Nullable Choice nextBefore(Choice move) {
    Choice next = null;
    for (int id = index.firstMove[move.rule];
        move.rank > 0 && id < index.firstMove[move.rule + 1];
        id++) {
      Choice other = index.moves[id];
      if (other.rank < move.rank
          && triedAt[id] != clock
          && steps.mayMake(other)
          && (next == null
              || other.rank < next.rank
              || (other.rank == next.rank && madeAt[id] < madeAt[next.id]))) {
        next = other;
      }
    }
    return next;
  }

  /**
   * Looks for a step with the wanted moves, and first for one that changes no other rank. It need
   * not make those ranked moves: that could join an unrelated step to it, which gives way in turn.
   */
  private boolean attempt(int count) {
    int withRanks = count;
    for (int i = 0; i < size; i++) {
      if (index.ranked[best[i].rule] && best[i].rule != wanted[count - 1].rule) {
        wanted[withRanks++] = best[i];
      }
    }
    displaced = true;
    if ((withRanks > count && steps.find(wanted, count, withRanks))
        || steps.find(wanted, count, count)) {
      adopt();
    }
    return !displaced;
  }
}
