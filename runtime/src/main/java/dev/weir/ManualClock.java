package dev.weir;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.step.CallStack;
import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.ManualTime;
import java.time.Duration;

/**
 * A clock for tests, on which time moves only in {@link #advance}. Give it to a builder's {@code
 * clock}, and the connector's delays, throttles and batches go by it. The timeouts of port calls
 * stay real. Any number of connectors and threads may share one.
 */
public final class ManualClock {
  static {
    ManualTime.findBy(clock -> ((ManualClock) clock).time);
  }

  private final ManualTime time = new ManualTime();

  /** Creates a clock that stands still. */
  public ManualClock() {}

  /**
   * Moves time on. Each step that comes due runs, in order and at its own time, before this
   * returns. It does not wait for what stages and components then do on their own threads. Calls
   * from several threads take turns.
   *
   * @param duration how far
   * @throws IllegalArgumentException if the duration is negative
   * @throws IllegalStateException if called by a function that runs inside a step
   */
  public void advance(Duration duration) {
    if (requireNonNull(duration, "duration").isNegative()) {
      throw new IllegalArgumentException(
          "duration is " + duration + ", but must be at least zero, as in Duration.ofMillis(50)");
    }
    if (CallStack.isInsideAny()) {
      throw new IllegalStateException(
          "a filter, transform or loss handler advanced a clock; it runs inside a step, and must not");
    }
    time.advance(Deadlines.nanos(duration));
  }
}
