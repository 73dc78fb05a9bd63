package dev.weir.connectors;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.Coordinator;
import dev.weir.PortClosedException;
import dev.weir.TakePort;
import dev.weir.WritePort;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** What the tests of the standard connectors share. */
final class Threads {
  interface Action {
    void run() throws Exception;
  }

  private Threads() {}

  static Future<Void> start(Action action) {
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              action.run();
              return null;
            });
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Starts a thread that writes the items, and then closes the port. */
  static Future<Void> start(WritePort<Integer> port, List<Integer> items) {
    return start(
        () -> {
          try (port) {
            for (int item : items) {
              port.write(item);
            }
          }
        });
  }

  static void join(List<Future<Void>> threads) throws Exception {
    for (Future<Void> thread : threads) {
      thread.get();
    }
  }

  static void awaitWaiters(Coordinator coordinator, int count) throws InterruptedException {
    while (coordinator.snapshot().waiters().size() != count) {
      if (Thread.interrupted()) {
        throw new InterruptedException(coordinator.snapshot().toString());
      }
      LockSupport.parkNanos(100_000);
    }
  }

  static void assertEnded(TakePort<?> port) {
    assertThrows(PortClosedException.class, port::tryTake);
  }

  static <T> void assertEnded(WritePort<T> port, T item) {
    assertThrows(PortClosedException.class, () -> port.tryWrite(item));
  }

  /** Returns the numbers from {@code from} up to, but without, {@code to}. */
  static List<Integer> numbers(int from, int to) {
    return numbers(from, to, 1);
  }

  static List<Integer> numbers(int from, int to, int stride) {
    return IntStream.iterate(from, i -> i < to, i -> i + stride).boxed().toList();
  }
}
