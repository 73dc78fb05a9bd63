package dev.weir.runtime.buffer;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.step.Bell;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Caller;
import dev.weir.runtime.step.Region;
import dev.weir.runtime.step.Timer;
import dev.weir.runtime.threads.Clock;
import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers items into a list, which can leave when it is full, when its first item is old enough, or
 * when no more can come. It has room while it is not full.
 *
 * <p>Most items are added by one compare-and-set, and the giving end hears nothing of them. All
 * else happens under this object's monitor: the first item, the last, and the leaving.
 *
 * <p>A step looks at the list before it is certain, and must get the same list each time. So the
 * first look makes a <i>draft</i> of the items so far, and sets a flag that sends later items
 * through the monitor. If the step fires, the draft leaves, and those items start the next list. If
 * it doesn't, they have the giving end refreshed, which drops the draft between two steps.
 */
public final class Batch extends Buffer {

  /** The bit of the word that says that there is a draft. */
  private static final int DRAFTED = Integer.MIN_VALUE;

  /** The most places that a list gets before it needs them. */
  private static final int FIRST_PLACES = 128;

  private static final Object[] NO_ITEMS = {};

  private enum Phase {
    EMPTY,
    GATHERING,
    FULL
  }

  private final Clock clock;
  private final long within;

  /** What the giving end polls, so that it leaves the accepting end's cache line alone. */
  private volatile Phase phase = Phase.EMPTY;

  /** When the first item came. Written before the phase. */
  private long since;

  /** Whether no more can ever come. */
  private volatile boolean ended;

  /** Whether no more can come until the present list has left. Written under the monitor. */
  private volatile boolean hurried;

  /** Whether an item has come since the draft was made, and when the first such did. */
  private volatile boolean outgrown;

  private long outgrownSince;

  /** How many items have left in lists. */
  private volatile long freed;

  /** Armed by the accepting end when it has news for the giving end. */
  private final Bell news =
      new Bell() {
        @Override
        protected void ring(Caller caller) {
          armed = false;
          if (outgrown) {
            caller.signal(out); // It is ready already, so it does not listen.
          } else {
            caller.ring(out);
          }
        }
      };

  /**
   * Makes an empty batch.
   *
   * @param within the age at which a list may leave, or {@link Deadlines#NEVER}
   */
  public Batch(String name, int size, Clock clock, long within) {
    super(name, size, 0);
    this.clock = clock;
    this.within = within;
  }

  @Override
  public BufferEnd newIn(Region region, int index) {
    return new In(region, index);
  }

  @Override
  public BufferEnd newOut(Region region, int index) {
    return new Out(region, index);
  }

  @Override
  public void drain(Consumer<Object> items) {
    stop();
    In end = (In) in;
    listOf(end.items, end.size()).forEach(items);
  }

  @Override
  public void stop() {
    ((Out) out).timer.cancel();
  }

  @Override
  public long freed() {
    return freed;
  }

  private long now() {
    return within == Deadlines.NEVER ? 0 : clock.now();
  }

  /** An array that is full is never written again, and so need not be copied. */
  @SuppressWarnings("NullAway") // The first places all have items.
  private static List<Object> listOf(@Nullable Object[] items, int size) {
    return Collections.unmodifiableList(
        Arrays.asList(size == items.length ? items : Arrays.copyOf(items, size)));
  }

  private final class In extends BufferEnd {
    static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", int.class);

    /** The number of items, and {@link #DRAFTED}. */
    volatile int word;

    /** Replaced under the monitor. */
    @Nullable Object[] items = NO_ITEMS;

    /** The step that added the last item, if both ends are in one region. */
    long addedIn = -1;

    @SuppressWarnings("UnusedVariable")
    long pad0, pad1, pad2, pad3, pad4;

    In(Region region, int index) {
      super(Batch.this, true, region, index);
    }

    int size() {
      return word & ~DRAFTED;
    }

    @Override
    protected boolean changesByItself() {
      return true;
    }

    @Override
    protected Bell listener(Bell ofOtherEnd) {
      return news;
    }

    @Override
    protected boolean ready() {
      return size() < capacity;
    }

    @Override
    protected @Nullable Object transfer(Object item) {
      int seen = word;
      if ((seen & ~DRAFTED) == capacity) {
        return null;
      }
      if (together) {
        addedIn = region.steps();
      }
      count();
      @Nullable Object[] places = items;
      if (seen > 0 && seen < places.length - 1) {
        places[seen] = item;
        if (WORD.compareAndSet(this, seen, seen + 1)) {
          return item;
        }
      }
      addUnderMonitor(item);
      return item;
    }

    private void addUnderMonitor(Object item) {
      boolean notable;
      synchronized (Batch.this) {
        int seen = word;
        int size = seen & ~DRAFTED;
        if (size == items.length) {
          items = Arrays.copyOf(items, (int) Math.min(capacity, Math.max(FIRST_PLACES, 2L * size)));
        }
        items[size] = item;
        word = seen + 1;
        if (seen < 0 && !outgrown) {
          outgrownSince = now();
          outgrown = true;
        }
        if (size == 0) {
          since = now();
        }
        boolean full = size + 1 == capacity;
        if (full || size == 0) {
          phase = full ? Phase.FULL : Phase.GATHERING;
        }
        notable =
            full || seen < 0 || (size == 0 && (within != Deadlines.NEVER || ended || hurried));
      }
      if (together && outgrown) {
        // The bell rings after the unlock, and another thread's step could come before that.
        region.holder().signal(out);
      } else if (notable) {
        news.armed = true;
      }
    }

    @Override
    public boolean isWatched() {
      return !ended;
    }

    @Override
    public void end(Caller caller) {
      if (!ended) {
        ended = true;
        caller.signal(out); // Even if it is ready, as its list is now final.
      }
    }

    @Override
    public String awaited() {
      return "room in batch " + name;
    }
  }

  private final class Out extends BufferEnd {
    final Timer timer = new Timer(this, clock, within, false);
    private @Nullable List<Object> draft;

    @SuppressWarnings("UnusedVariable")
    long pad0, pad1, pad2, pad3, pad4, pad5;

    Out(Region region, int index) {
      super(Batch.this, false, region, index);
    }

    @Override
    protected boolean changesByItself() {
      return true;
    }

    @Override
    protected boolean ready() {
      if (outgrown) {
        dropDraft();
      }
      Phase now = phase;
      return now == Phase.FULL
          || (now == Phase.GATHERING && (ended || hurried || timer.hasRunOut(since)));
    }

    @Override
    protected boolean hasFinalItem() {
      return (phase == Phase.FULL || ended || hurried) && !outgrown && super.hasFinalItem();
    }

    @Override
    public boolean awaitsMore() {
      return within == Deadlines.NEVER
          && !ended
          && !hurried
          && phase != Phase.FULL
          && usableSince(mark());
    }

    @Override
    public void hurry(Caller caller) {
      synchronized (Batch.this) {
        hurried = true;
      }
      caller.signal(this);
    }

    private void dropDraft() {
      synchronized (Batch.this) {
        In end = (In) in;
        end.word = end.size();
        outgrown = false;
        draft = null;
      }
      reconsider();
    }

    @Override
    public Object item() {
      if (draft == null) {
        synchronized (Batch.this) {
          In end = (In) in;
          draft = listOf(end.items, (int) In.WORD.getAndBitwiseOr(end, DRAFTED));
        }
      }
      return draft;
    }

    @Override
    protected @Nullable Object transfer(Object ignored) {
      if (draft == null && !ready()) {
        return null;
      }
      synchronized (Batch.this) {
        In end = (In) in;
        if (draft == null && together && end.addedIn == region.steps()) {
          // This step has not looked at the list, and its own item belongs to the next.
          draft = listOf(end.items, end.size() - 1);
          outgrownSince = now();
        }
        Object list = item();
        int size = requireNonNull(draft).size();
        int rest = end.size() - size;
        end.items = rest == 0 ? NO_ITEMS : Arrays.copyOfRange(end.items, size, size + rest);
        count();
        long total = freed + size;
        hurried = false;
        freed = total;
        since = outgrownSince;
        phase = rest == 0 ? Phase.EMPTY : Phase.GATHERING;
        outgrown = false;
        draft = null;
        end.word = rest;
        return list;
      }
    }

    @Override
    public boolean seemsReady() {
      Phase now = phase;
      return now == Phase.FULL
          || (now == Phase.GATHERING && (ended || Clock.hasPassed(within, since, now())));
    }

    @Override
    public String awaited() {
      return "a list from batch " + name;
    }
  }
}
