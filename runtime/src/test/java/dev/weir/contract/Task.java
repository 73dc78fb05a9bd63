package dev.weir.contract;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.Coordinator;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Work on a thread of its own. The test's timeout bounds every wait here. */
final class Task<T> {
  final Thread thread;
  private final FutureTask<T> future;

  private Task(Callable<T> work, ThreadFactory factory) {
    future = new FutureTask<>(work);
    thread = factory.newThread(future);
    thread.setDaemon(true);
    thread.start();
  }

  static <T> Task<T> call(Callable<T> work) {
    return new Task<>(work, Thread::new);
  }

  interface Action {
    void run() throws Exception;
  }

  static Task<Boolean> run(Action action) {
    return call(
        () -> {
          action.run();
          return true;
        });
  }

  T result() throws Exception {
    return future.get();
  }

  void join() throws Exception {
    future.get();
  }

  Throwable failure() {
    return assertThrows(ExecutionException.class, future::get).getCause();
  }

  boolean isDone() {
    return future.isDone();
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      TimeUnit.MICROSECONDS.sleep(100);
    }
  }

  static void awaitWaiters(Coordinator coordinator, int count) throws InterruptedException {
    await(() -> coordinator.snapshot().waiters().size() == count);
  }
}
