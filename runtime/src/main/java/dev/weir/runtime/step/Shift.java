package dev.weir.runtime.step;

import dev.weir.runtime.threads.Deadlines;

/**
 * How long a caller goes on with its agenda. It stops if it is interrupted or out of time, or if
 * its own operation is over and the work may be other threads'. Either way it first does a fair
 * amount, so that all but long or slow runs of steps give exact results.
 */
final class Shift {
  /** The work that is always done, unless it is slow. A visit counts as one. */
  private static final int GRACE = 1 << 12;

  /** What a visit or a callback counts as if it may run the user's code. */
  private static final int USER_CODE = 1 << 8;

  /** How often a long run of steps is interrupted by a review of what is live. */
  private static final int REVIEW = 1 << 18;

  /** The nanoseconds for which quick work may keep a caller: waking a helper costs far less. */
  private static final long BRIEF = 2_000_000;

  /** The nanoseconds from which the user's code is slow. */
  static final long SLOW = 20_000_000;

  long deadline;
  private boolean endless;
  private long effort;
  private long reviewedAt;
  private boolean timed;
  private long since;

  /** Starts a shift. An endless one is a helper's, who has nobody to hand over to. */
  void start(long deadline, boolean endless) {
    this.deadline = deadline;
    this.endless = endless;
    effort = 0;
    reviewedAt = 0;
    timed = false;
  }

  boolean isEndless() {
    return endless;
  }

  /**
   * Counts the next piece of work, unless the shift is over.
   *
   * @param userCode whether it may run the user's code
   * @param slow whether that was slow the last time
   * @param othersWork whether the caller has nothing to gain, and other threads use the connector
   */
  boolean takesOn(boolean userCode, boolean slow, boolean othersWork) {
    if (!endless && (userCode || effort >= GRACE) && isOver(slow, othersWork)) {
      return false;
    }
    effort += userCode ? USER_CODE : 1;
    return true;
  }

  private boolean isOver(boolean slow, boolean othersWork) {
    if (!othersWork && deadline == Deadlines.NEVER && !Thread.currentThread().isInterrupted()) {
      return false;
    }
    long now = System.nanoTime();
    if (!timed) {
      timed = true;
      since = now;
    }
    boolean dragging = now - since >= SLOW;
    return (othersWork && (slow || dragging || (effort >= 2 * GRACE && now - since >= BRIEF)))
        || ((dragging || effort >= GRACE) && Deadlines.mustLeave(deadline));
  }

  boolean isReviewDue() {
    if (effort - reviewedAt < REVIEW) {
      return false;
    }
    reviewedAt = effort;
    return true;
  }
}
