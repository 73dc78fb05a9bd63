package dev.weir.stress;

import dev.weir.PortClosedException;
import dev.weir.TakePort;
import dev.weir.WritePort;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits that report a hang as a result, so that jcstress can go on and name the test. */
final class Waits {
  static final String STUCK = "stuck";

  private static final Duration FOR_EVER = Duration.ofSeconds(10);

  /** After one hang the verdict is in, and nobody waits any more. */
  private static volatile boolean hung;

  private Waits() {}

  private interface Wait {
    Object run(Duration timeout) throws InterruptedException;
  }

  static Object take(TakePort<?> port) {
    return await(port::tryTake);
  }

  static <T> Object write(WritePort<T> port, T item) {
    return await(timeout -> port.tryWrite(item, timeout) ? "written" : null);
  }

  /** Waits for a future's callbacks, since asking the future itself would complete it. */
  static Object callback(CompletableFuture<?> call) {
    Future<Object> result = call.handle((item, end) -> end == null ? item : "ended");
    return await(
        timeout -> {
          try {
            return result.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
          } catch (ExecutionException | TimeoutException e) {
            return null;
          }
        });
  }

  /** A thread that only its timeout has woken counts as stuck, whatever it finds then. */
  private static Object await(Wait wait) {
    long start = System.nanoTime();
    Object result;
    try {
      result = wait.run(hung ? Duration.ZERO : FOR_EVER);
    } catch (PortClosedException e) {
      result = "ended";
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    if (result == null || System.nanoTime() - start >= FOR_EVER.toNanos()) {
      hung = true;
      return STUCK;
    }
    return result;
  }
}
