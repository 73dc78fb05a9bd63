package dev.weir.runtime.buffer;

import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Region;
import dev.weir.runtime.step.Timer;
import dev.weir.runtime.threads.Clock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A fifo whose items can leave only a delay after they came. It stores each with the time, and what
 * it starts with bare.
 */
public final class DelayedFifo extends QueueFifo {
  private record Stamped(Object item, long since) {}

  private final Clock clock;
  private final long delay;

  public DelayedFifo(
      String name, int capacity, int tokens, int initialSize, Clock clock, long delay) {
    super(name, capacity, tokens, initialSize);
    this.clock = clock;
    this.delay = delay;
  }

  @Override
  public BufferEnd newIn(Region region, int index) {
    return new StampingIn(region, index);
  }

  @Override
  public BufferEnd newOut(Region region, int index) {
    return new DelayedOut(region, index);
  }

  @Override
  public boolean isPlain() {
    return false;
  }

  @Override
  public void drain(Consumer<Object> items) {
    stop();
    super.drain(stored -> items.accept(bare(stored)));
  }

  @Override
  public void stop() {
    ((DelayedOut) out).timer.cancel();
  }

  private static Object bare(Object stored) {
    return stored instanceof Stamped stamped ? stamped.item() : stored;
  }

  private final class StampingIn extends In {
    StampingIn(Region region, int index) {
      super(DelayedFifo.this, region, index);
    }

    /** The other end then rings this one's bell, even if they share a region. */
    @Override
    protected boolean changesByItself() {
      return true;
    }

    @Override
    protected @Nullable Object transfer(Object item) {
      return ready() && super.transfer(new Stamped(item, clock.now())) != null ? item : null;
    }
  }

  private final class DelayedOut extends Out {
    final Timer timer = new Timer(this, clock, delay, false);

    /** Whether the oldest item is known to be free to leave. */
    private boolean due;

    DelayedOut(Region region, int index) {
      super(DelayedFifo.this, region, index);
    }

    @Override
    protected boolean changesByItself() {
      return true;
    }

    @Override
    protected boolean ready() {
      if (!due && super.ready()) {
        due = !(super.item() instanceof Stamped oldest) || timer.hasRunOut(oldest.since());
      }
      return due;
    }

    /** A region that listens has found the oldest item too young. */
    @Override
    public boolean seemsReady() {
      return super.seemsReady() && !isListening();
    }

    @Override
    public String awaited() {
      return "an item that is due in fifo " + name;
    }

    @Override
    public Object item() {
      return bare(super.item());
    }

    @Override
    protected @Nullable Object transfer(Object ignored) {
      Object stored = ready() ? super.transfer(ignored) : null;
      due = false;
      return stored == null ? null : bare(stored);
    }
  }
}
