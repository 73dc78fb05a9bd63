package dev.weir.runtime.threads;

/**
 * What a connector's times go by. Its readings are nanoseconds and may wrap round, so only their
 * differences mean anything.
 */
public interface Clock {
  /** Reads the clock. */
  long now();

  /** Notes, before its first use, a span that will be measured. */
  default void expect(long span) {}

  /** Has an alarm ring a span after a past reading, unless it is set already or is cancelled. */
  void set(Alarm alarm, long since, long span);

  /** Lets go of an alarm for good. It may still ring once, if it is due. */
  void cancel(Alarm alarm);

  /** Tells whether a span lies between two readings. One of {@link Deadlines#NEVER} never does. */
  static boolean hasPassed(long span, long since, long now) {
    return span != Deadlines.NEVER && Long.compareUnsigned(now - since, span) >= 0;
  }
}
