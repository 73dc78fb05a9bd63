package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Waiting;
import dev.weir.runtime.threads.Withdrawable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The future of an asynchronous operation at a port.
 *
 * <p>A caller that has decided the operation completes the future later, when it holds no lock and
 * runs no other callback. Whoever asks for the result before that completes it in its place.
 */
final class Promise<T> extends Withdrawable<T> {
  private final PortGate port;
  final Operation operation = new Operation(null, this);

  /** The next on an {@link Agenda}. */
  @Nullable Promise<?> next;

  Promise(PortGate port, Object item) {
    this.port = port;
    operation.start(item);
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // A take gives its port's type, and a write null.
  protected void settle() {
    int state = operation.state();
    if (state == Operation.DONE) {
      succeed((T) port.resultOf(requireNonNull(operation.item)));
    } else if (state == Operation.ENDED && !isSettled()) {
      fail(port.endOfStream());
    } else if (state == Operation.STUCK && !isSettled()) {
      fail(port.stuck());
    }
  }

  @Override
  protected boolean withdraw() {
    if (operation.isPending()) {
      port.withdraw(this);
      // Another thread may have decided it, and be about to say so.
      for (int round = 0; operation.isPending(); round++) {
        Waiting.briefly(round);
        port.network.failure();
      }
    }
    settle();
    return operation.state() == Operation.WITHDRAWN;
  }

  @Override
  public T join() {
    beforeWaiting();
    return super.join();
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    beforeWaiting();
    return super.get();
  }

  @Override
  public T get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    beforeWaiting();
    return super.get(timeout, unit);
  }

  /** A callback that waits for this may be waiting for a callback that is queued behind it. */
  private void beforeWaiting() {
    Agenda loop = isDone() ? null : CallStack.current().callbackLoop;
    if (loop != null) {
      loop.givePromisesToHelper(port.network);
    }
  }
}
