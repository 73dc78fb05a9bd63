package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Waiting;
import org.jspecify.annotations.Nullable;

/**
 * The future of an asynchronous operation at a port.
 *
 * <p>A caller that has decided the operation completes the future later, when it holds no lock and
 * runs no other callback. Whoever asks for the result before that completes it in its place.
 */
final class Promise<T> extends LoopedFuture<T> {
  private final PortGate port;
  final Operation operation = new Operation(null, this);

  /** The next on an {@link Agenda}. */
  @Nullable Promise<?> next;

  Promise(PortGate port, Object item) {
    super(port.network);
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
    } else if (state == Operation.WITHDRAWN && port.network.error != null && !isSettled()) {
      fail(port.endOfStream()); // The error may have kept whoever withdrew it from completing it.
    }
  }

  @Override
  protected boolean withdraw() {
    if (operation.isPending()) {
      port.takeBack(operation);
      // Another thread may have decided it, and be about to say so.
      for (int round = 0; operation.isPending(); round++) {
        Waiting.briefly(round);
        port.network.failure();
      }
    }
    settle();
    return operation.state() == Operation.WITHDRAWN;
  }
}
