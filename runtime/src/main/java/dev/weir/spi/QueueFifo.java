package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.Token;
import java.util.function.Consumer;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.varhandle.SpscGrowableVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscUnboundedVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscVarHandleArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * A fifo with several places, stored in a JCTools queue. JCTools rounds capacities up, so the queue
 * is made roomy enough never to refuse an item, and the ends' counts keep the capacity exact. The
 * initial tokens are only counted.
 */
final class QueueFifo extends Fifo {
  /** The largest capacity that is allocated up front. */
  private static final int CHUNK = 1 << 12;

  /** Above this capacity the queue links chunks, as its one array could get too large. */
  private static final int LARGEST_ARRAY = 1 << 24;

  private final MessagePassingQueue<Object> queue;
  private final int tokens;

  QueueFifo(String name, int capacity, int tokens, int initialSize) {
    super(name, capacity, initialSize);
    this.tokens = tokens;
    if (capacity <= CHUNK) {
      queue = new SpscVarHandleArrayQueue<>(2 * capacity);
    } else if (capacity <= LARGEST_ARRAY) {
      queue = new SpscGrowableVarHandleArrayQueue<>(CHUNK, 2 * capacity);
    } else {
      queue = new SpscUnboundedVarHandleArrayQueue<>(CHUNK);
    }
  }

  @Override
  FifoEnd newIn(Region region, int index) {
    return new In(this, region, index);
  }

  @Override
  FifoEnd newOut(Region region, int index) {
    return new Out(this, region, index);
  }

  @Override
  void preload(Object item) {
    store(queue, item);
  }

  @Override
  void drain(Consumer<Object> items) {
    for (Object item = queue.poll(); item != null; item = queue.poll()) {
      items.accept(item);
    }
  }

  private static void store(MessagePassingQueue<Object> queue, Object item) {
    if (!queue.offer(item)) {
      throw new IllegalStateException("the queue refused an item within the fifo's capacity");
    }
  }

  static final class In extends FifoEnd {
    private final MessagePassingQueue<Object> queue;
    private final long firstLimit;

    /** How many items may have passed, by the other end's count when it was last read. */
    private long limit;

    long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

    In(QueueFifo fifo, Region region, int index) {
      super(fifo, true, region, index);
      queue = fifo.queue;
      firstLimit = (long) fifo.capacity - fifo.initialSize;
    }

    @Override
    boolean ready() {
      if (moved == limit) {
        limit = firstLimit + other.published();
      }
      return moved < limit;
    }

    @Override
    @Nullable Object transfer(Object item) {
      if (!ready()) {
        return null;
      }
      count();
      store(queue, item);
      return item;
    }
  }

  static final class Out extends FifoEnd {
    private final MessagePassingQueue<Object> queue;
    private final long tokens;
    long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

    Out(QueueFifo fifo, Region region, int index) {
      super(fifo, false, region, index);
      queue = fifo.queue;
      tokens = fifo.tokens;
    }

    @Override
    boolean ready() {
      return moved < tokens || queue.peek() != null;
    }

    @Override
    public Object item() {
      return moved < tokens ? Token.INSTANCE : requireNonNull(queue.peek());
    }

    @Override
    @Nullable Object transfer(Object ignored) {
      Object item = moved < tokens ? Token.INSTANCE : queue.poll();
      if (item != null) {
        count();
      }
      return item;
    }
  }
}
