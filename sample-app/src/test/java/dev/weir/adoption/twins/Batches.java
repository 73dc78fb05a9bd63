package dev.weir.adoption.twins;

import dev.weir.adoption.twins.Jobs.Action;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

final class Batches<T> extends Pool<T> {
  private final int size;
  private final Duration within;
  private final Duration gap;
  private final Action<List<T>> send;
  private final List<T> batch = new ArrayList<>();
  private long due;
  private long allowed = System.nanoTime();

  Batches(int size, Duration within, Duration gap, Action<List<T>> send) {
    super(1, size);
    this.size = size;
    this.within = within;
    this.gap = gap;
    this.send = send;
  }

  @Override
  synchronized void accept(T item) {
    batch.add(item);
    if (batch.size() == 1) {
      due = System.nanoTime() + within.toNanos();
      run(0, this::flush);
    }
    if (batch.size() == size) {
      hurry();
    }
  }

  private synchronized void hurry() {
    due = System.nanoTime();
    notifyAll();
  }

  private void flush() throws Exception {
    TimeUnit.NANOSECONDS.sleep(allowed - System.nanoTime());
    List<T> leaving;
    synchronized (this) {
      while (due - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, due - System.nanoTime());
      }
      leaving = List.copyOf(batch);
      batch.clear();
    }
    room.release(leaving.size());
    allowed = System.nanoTime() + gap.toNanos();
    send.accept(leaving);
  }

  @Override
  public void finish() throws Exception {
    hurry();
    super.finish();
  }
}
