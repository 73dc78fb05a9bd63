package dev.weir.planner.table;

import org.jspecify.annotations.Nullable;

/**
 * What a buffer does with its items between its two ends. Times are in nanoseconds, and each {@link
 * Setting} is the builder method that may replace the value before it.
 */
public sealed interface Holding {
  /** A fifo with no delay. */
  Holding PLAIN = new Queue(0, null);

  /** It gives them out in order, each no sooner than a delay after it came. */
  record Queue(long delay, @Nullable Setting delaySetting) implements Holding {}

  /**
   * It has no giving end, and frees each place a span after it was filled. The capacity is the
   * number of permits. Beside a sync from the same node, that is a throttle.
   */
  record Throttle(long per, @Nullable Setting rateSetting) implements Holding {}

  /**
   * It gives all that it holds as one list. The capacity is the size of a full list.
   *
   * @param within the age at which a list that is not full may leave, or {@link #NEVER}
   */
  record Batch(long within, @Nullable Setting withinSetting) implements Holding {
    public static final long NEVER = -1;
  }

  /**
   * Its own threads call a method for each. Its giving ends are that for results, if it has them,
   * and then that for errors, if it has them.
   *
   * @param capacityFollows whether the capacity was left out, and so follows the number of threads
   */
  record Stage(
      Call body,
      @Nullable Call key,
      int threads,
      Setting threadsSetting,
      boolean capacityFollows,
      boolean ordered,
      boolean many,
      boolean results,
      boolean errors)
      implements Holding {
    /** The capacity for each thread, unless one is given. */
    public static final int PLACES_PER_THREAD = 4;
  }

  /** It has no giving end, and copies each to whoever has subscribed at the port of its name. */
  record Subscribers() implements Holding {}
}
