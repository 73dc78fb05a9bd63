package dev.weir.runtime.step;

import dev.weir.runtime.threads.Alarm;
import dev.weir.runtime.threads.Clock;
import dev.weir.runtime.threads.Deadlines;

/**
 * Measures a span for a gate that time makes ready. The gate reads the clock whenever it is looked
 * at, so an alarm is set only while its region has armed its bell.
 *
 * <p>A gate's readings never go back. So an alarm that is still set is early enough, and is left to
 * ring in vain: the look that follows sets it again.
 */
public final class Timer extends Alarm {
  private final SharedGate gate;
  private final Clock clock;
  private final long span;

  /**
   * Makes a timer that is not set.
   *
   * @param span nanoseconds, or {@link Deadlines#NEVER}
   * @param punctual whether it is worth some spinning not to be late
   */
  public Timer(SharedGate gate, Clock clock, long span, boolean punctual) {
    super(punctual);
    this.gate = gate;
    this.clock = clock;
    this.span = span;
    clock.expect(span);
  }

  /**
   * Tells whether the span has passed since a reading. If not, a region that listens hears when it
   * has. The region's lock is held.
   */
  public boolean hasRunOut(long since) {
    if (span == Deadlines.NEVER) {
      return false;
    }
    if (Clock.hasPassed(span, since, clock.now())) {
      return true;
    }
    if (gate.isListening() && !isSet()) {
      clock.set(this, since, span);
    }
    return false;
  }

  /** Makes the clock let go of the connector, for good. */
  public void cancel() {
    clock.cancel(this);
  }

  @Override
  protected void ring() {
    Caller.runToEnd(gate.region.network, caller -> caller.ring(gate));
  }

  /** A region that chooses among gates must know of all that became ready together. */
  @Override
  protected void announce() {
    gate.region.signal(gate);
  }

  @Override
  protected void ringToEnd() {
    Region region = gate.region;
    Caller.runToEnd(
        region.network,
        caller -> {
          region.acquire(caller);
          region.release();
        });
    // Like any call of a program with one thread, this waits for what helpers have taken over.
    Caller.run(region.network, Deadlines.NEVER, caller -> {});
  }
}
