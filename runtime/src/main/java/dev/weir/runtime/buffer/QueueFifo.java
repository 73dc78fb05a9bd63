package dev.weir.runtime.buffer;

import static java.util.Objects.requireNonNull;

import dev.weir.Token;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Region;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A fifo with several places, stored in a {@link Ring}. The ends' counts keep the capacity exact.
 * The initial tokens are only counted. The ends of a small fifo have no padding of their own, as
 * they trade cache lines every few items anyway.
 */
public class QueueFifo extends Buffer {
  private final Ring ring;
  private final int tokens;

  public QueueFifo(String name, int capacity, int tokens, int initialSize) {
    super(name, capacity, initialSize);
    this.tokens = tokens;
    ring = new Ring(capacity);
  }

  @Override
  public BufferEnd newIn(Region region, int index) {
    return capacity < Ring.ROOMY ? new In(this, region, index) : In.padded(this, region, index);
  }

  @Override
  public BufferEnd newOut(Region region, int index) {
    return capacity < Ring.ROOMY ? new Out(this, region, index) : Out.padded(this, region, index);
  }

  @Override
  public boolean isPlain() {
    return true;
  }

  @Override
  public void preload(Object item) {
    ((In) in).store(item);
  }

  @Override
  public void drain(Consumer<Object> items) {
    Out end = (Out) out;
    for (Object item = end.peek(); item != null; item = end.peek()) {
      items.accept(item);
      end.advance();
    }
  }

  static class In extends BufferEnd {
    private final Ring ring;
    private final int firstLimit;

    /** How many items may have passed, by the other end's count when it was last read. */
    private long limit;

    private long tail;

    In(QueueFifo fifo, Region region, int index) {
      super(fifo, true, region, index);
      ring = fifo.ring;
      firstLimit = fifo.capacity - fifo.initialSize;
    }

    static In padded(QueueFifo fifo, Region region, int index) {
      return new In(fifo, region, index) {
        @SuppressWarnings("UnusedVariable")
        long pad0, pad1, pad2, pad3, pad4, pad5, pad6;
      };
    }

    @Override
    protected boolean ready() {
      if (moved == limit) {
        limit = firstLimit + other.published();
      }
      return moved < limit;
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

    /** Counts them together, since the other end takes the count's cache line when it looks. */
    @Override
    protected int transfer(
        Object @Nullable [] source, int from, @Nullable Collection<Object> target, int max) {
      if (source == null || !buffer.isPlain()) {
        return super.transfer(source, from, target, max);
      }
      int count = ready() ? (int) Math.min(max, limit - moved) : 0;
      count(count);
      for (int i = 0; i < count; i++) {
        store(source[from + i]);
      }
      return count;
    }

    void store(Object item) {
      if (ring.add(tail, item)) {
        tail++;
      }
    }
  }

  static class Out extends BufferEnd {
    private final Ring ring;
    private final int tokens;
    private long head;

    /** Spilt items that this end has taken over, and the position of the oldest. */
    private @Nullable List<@Nullable Object> spilt;

    private int position;

    Out(QueueFifo fifo, Region region, int index) {
      super(fifo, false, region, index);
      ring = fifo.ring;
      tokens = fifo.tokens;
    }

    static Out padded(QueueFifo fifo, Region region, int index) {
      return new Out(fifo, region, index) {
        @SuppressWarnings("UnusedVariable")
        long pad0, pad1, pad2, pad3, pad4, pad5, pad6;
      };
    }

    @Override
    protected boolean ready() {
      return moved < tokens || peek() != null;
    }

    @Override
    public Object item() {
      return moved < tokens ? Token.INSTANCE : requireNonNull(peek());
    }

    @Override
    protected @Nullable Object transfer(Object ignored) {
      if (moved < tokens) {
        count();
        return Token.INSTANCE;
      }
      Object item = peek();
      if (item != null) {
        advance();
        count();
      }
      return item;
    }

    @Override
    protected int transfer(
        Object @Nullable [] source, int from, @Nullable Collection<Object> target, int max) {
      if (target == null || !buffer.isPlain() || moved < tokens) {
        return super.transfer(source, from, target, max);
      }
      int count = 0;
      for (Object item; count < max && (item = peek()) != null; count++) {
        advance();
        target.add(item);
      }
      count(count);
      return count;
    }

    @Nullable Object peek() {
      if (spilt == null) {
        Object item = ring.peek(head);
        if (item != null) {
          return item;
        }
        spilt = ring.takeSpill(head);
        position = 0;
      }
      return spilt == null ? ring.peek(head) : spilt.get(position);
    }

    /** Lets go of the item that {@link #peek} has returned. */
    void advance() {
      if (spilt == null) {
        ring.free(head++);
      } else if (position + 1 == spilt.size()) {
        spilt = null;
      } else if (position > 1024 && position > spilt.size() - spilt.size() / 4) {
        // The few that are left of a burst must not keep all its memory.
        spilt = new ArrayList<>(spilt.subList(position + 1, spilt.size()));
        position = 0;
      } else {
        spilt.set(position++, null);
      }
    }
  }
}
