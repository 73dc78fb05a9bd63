package dev.weir.adoption.twins;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** What the twins share: threads, room for items, the count of open tasks, and failure. */
abstract class Pool<T> implements Jobs.Job<T> {
  interface Task {
    void run() throws Exception;
  }

  final Semaphore room;
  private final ScheduledExecutorService threads;
  private final AtomicInteger open = new AtomicInteger(1);
  private final CompletableFuture<Boolean> done = new CompletableFuture<>();

  Pool(int size, int capacity) {
    threads = Executors.newScheduledThreadPool(size);
    room = new Semaphore(capacity);
  }

  abstract void accept(T item);

  @Override
  public void write(T item) throws Exception {
    room.acquire();
    if (done.isDone()) {
      room.release();
      done.get();
    }
    accept(item);
  }

  void run(long delayNanos, Task task) {
    open.incrementAndGet();
    try {
      var unused = threads.schedule(() -> attempt(task), delayNanos, NANOSECONDS);
    } catch (RejectedExecutionException e) {
      // The job has stopped, and the next call says why.
    }
  }

  private void attempt(Task task) {
    try {
      task.run();
      if (open.decrementAndGet() == 0) {
        done.complete(true);
      }
    } catch (Throwable e) {
      stop(e);
    }
  }

  private void stop(Throwable cause) {
    done.completeExceptionally(cause);
    threads.shutdownNow();
    room.release();
  }

  @Override
  public void finish() throws Exception {
    attempt(() -> {});
    done.get();
  }

  @Override
  public void close() {
    stop(new CancellationException());
    try {
      threads.awaitTermination(Long.MAX_VALUE, NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
