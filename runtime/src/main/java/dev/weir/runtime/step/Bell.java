package dev.weir.runtime.step;

import java.util.function.Consumer;

/**
 * How one side of a gate asks to be told that it has become ready. It is apart from the gate so
 * that the other side can read it after every item without touching a cache line that is being
 * written.
 */
public abstract class Bell implements Consumer<Caller> {
  /** Written only by the side that listens. */
  public volatile boolean armed;

  /** Tells the side that listens. The caller has found the bell armed, and holds no quick lock. */
  protected abstract void ring(Caller caller);

  /** Rings, as a caller's task. */
  @Override
  public final void accept(Caller caller) {
    ring(caller);
  }
}
