package dev.weir.runtime.buffer;

import dev.weir.Snapshot;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Region;
import dev.weir.runtime.step.Timer;
import dev.weir.runtime.threads.Clock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The permits of a throttle. Each item that passes uses one, which is free again a span later. It
 * keeps no item, only the times at which the permits in use were taken.
 */
public final class Throttle extends Buffer {
  /**
   * A permit that is used late is late ever after, as no span may have more. Below so many
   * nanoseconds, the usual lateness of a timer would cost more than a hundredth of the rate.
   */
  private static final long SHORT_SPAN = 10_000_000;

  private final Clock clock;
  private final long span;
  private final Readings used = new Readings();

  public Throttle(String name, int permits, Clock clock, long span) {
    super(name, permits, 0);
    this.clock = clock;
    this.span = span;
  }

  @Override
  public BufferEnd newIn(Region region, int index) {
    return new In(region, index);
  }

  @Override
  public BufferEnd newOut(Region region, int index) {
    return new NoOutlet(this, region, index);
  }

  @Override
  public void drain(Consumer<Object> items) {
    stop();
  }

  @Override
  public void stop() {
    ((In) in).timer.cancel();
  }

  /** Every permit comes back with no step's help. */
  @Override
  public long freed() {
    return in.published();
  }

  @Override
  public Snapshot.Buffer snapshot() {
    return new Snapshot.Buffer(name, used.countWithin(span, clock), capacity);
  }

  private final class In extends BufferEnd {
    final Timer timer = new Timer(this, clock, span, span < SHORT_SPAN);

    In(Region region, int index) {
      super(Throttle.this, true, region, index);
    }

    @Override
    protected boolean changesByItself() {
      return true;
    }

    @Override
    protected boolean ready() {
      if (used.size() == capacity && timer.hasRunOut(used.oldest())) {
        used.removeOldest();
      }
      return used.size() < capacity;
    }

    @Override
    protected @Nullable Object transfer(Object item) {
      if (!ready()) {
        return null;
      }
      count();
      long now = clock.now();
      while (used.size() > 0 && Clock.hasPassed(span, used.oldest(), now)) {
        used.removeOldest();
      }
      used.add(now);
      return item;
    }

    @Override
    public String awaited() {
      return "a permit of " + name;
    }
  }
}
