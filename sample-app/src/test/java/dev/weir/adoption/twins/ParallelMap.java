package dev.weir.adoption.twins;

import dev.weir.adoption.twins.Jobs.Action;
import dev.weir.adoption.twins.Jobs.Work;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

final class ParallelMap<T, R> extends Pool<T> {
  private final Work<T, R> work;
  private final Action<R> emit;
  private final Map<Long, R> results = new ConcurrentHashMap<>();
  private final AtomicLong written = new AtomicLong();
  private final AtomicInteger unseen = new AtomicInteger();
  private long emitted;

  ParallelMap(Work<T, R> work, Action<R> emit) {
    super(100, 400);
    this.work = work;
    this.emit = emit;
  }

  @Override
  void accept(T item) {
    long number = written.getAndIncrement();
    run(0, () -> finished(number, work.apply(item)));
  }

  /** One thread at a time emits, and the others go back to work. */
  private void finished(long number, R result) throws Exception {
    results.put(number, result);
    for (boolean mine = unseen.getAndIncrement() == 0; mine; mine = unseen.decrementAndGet() > 0) {
      for (R next; (next = results.remove(emitted)) != null; emitted++) {
        emit.accept(next);
        room.release();
      }
    }
  }
}
