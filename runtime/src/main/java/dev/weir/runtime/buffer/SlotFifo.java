package dev.weir.runtime.buffer;

import static java.util.Objects.requireNonNull;

import dev.weir.Token;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Region;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A fifo with one place. The item is itself the pair of flags of a split fifo: storing it tells the
 * one region that the other has accepted it, and clearing it tells that it was given out.
 */
public final class SlotFifo extends Buffer {
  private static final VarHandle PLACE = MethodHandles.arrayElementVarHandle(Object[].class);

  /** The place is the middle of an array, so that it has its cache line to itself. */
  private static final int MIDDLE = 32;

  private final @Nullable Object[] line = new Object[2 * MIDDLE];

  public SlotFifo(String name, int tokens, int initialSize) {
    super(name, 1, initialSize);
    line[MIDDLE] = tokens > 0 ? Token.INSTANCE : null;
  }

  @Override
  public BufferEnd newIn(Region region, int index) {
    return new In(this, region, index);
  }

  @Override
  public BufferEnd newOut(Region region, int index) {
    return new Out(this, region, index);
  }

  @Override
  public boolean isPlain() {
    return true;
  }

  @Override
  public void preload(Object item) {
    line[MIDDLE] = item;
  }

  @Override
  public void drain(Consumer<Object> items) {
    Object item = line[MIDDLE];
    if (item != null) {
      items.accept(item);
    }
  }

  abstract static class End extends BufferEnd {
    private final @Nullable Object[] line;
    long pad0, pad1, pad2, pad3, pad4, pad5;

    End(SlotFifo fifo, boolean accepts, Region region, int index) {
      super(fifo, accepts, region, index);
      line = fifo.line;
    }

    final @Nullable Object load() {
      return (Object) PLACE.getAcquire(line, MIDDLE);
    }

    final void store(@Nullable Object item) {
      PLACE.setRelease(line, MIDDLE, item);
    }
  }

  static final class In extends End {
    In(SlotFifo fifo, Region region, int index) {
      super(fifo, true, region, index);
    }

    @Override
    protected boolean ready() {
      return load() == null;
    }

    @Override
    protected @Nullable Object transfer(Object item) {
      if (!ready()) {
        return null;
      }
      count();
      store(item);
      return item;
    }
  }

  static final class Out extends End {
    Out(SlotFifo fifo, Region region, int index) {
      super(fifo, false, region, index);
    }

    @Override
    protected boolean ready() {
      return load() != null;
    }

    @Override
    public Object item() {
      return requireNonNull(load());
    }

    @Override
    protected @Nullable Object transfer(Object ignored) {
      Object item = load();
      if (item != null) {
        count();
        store(null);
      }
      return item;
    }
  }
}
