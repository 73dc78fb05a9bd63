package dev.weir.differential;

import dev.weir.PortClosedException;
import dev.weir.differential.Call.Outcome;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The asynchronous calls that are under way. Each returns when its future is complete. */
final class Futures {
  private final Map<Call, CompletableFuture<?>> pending = new ConcurrentHashMap<>();
  private final Consumer<Call> onReturn;
  private final Consumer<Throwable> onFailure;

  Futures(Consumer<Call> onReturn, Consumer<Throwable> onFailure) {
    this.onReturn = onReturn;
    this.onFailure = onFailure;
  }

  List<Call> pending() {
    return List.copyOf(pending.keySet());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback throws nothing.
  void start(Call call, Instance instance) {
    CompletableFuture<?> future = call.start(instance);
    pending.put(call, future);
    future.whenComplete(
        (item, thrown) -> {
          if (thrown == null) {
            call.item = call.item == null ? item : call.item;
            finish(call, Outcome.DONE);
          } else if (thrown instanceof PortClosedException) {
            finish(call, Outcome.ENDED);
          } else if (!(thrown instanceof CancellationException && call.interrupted)) {
            onFailure.accept(thrown);
          }
        });
  }

  /**
   * Cancels a call, unless that has been tried. It returns only once {@code cancel} has, since that
   * runs the steps that the next call at the port can now take.
   */
  boolean cancel(Call call) {
    CompletableFuture<?> future = pending.get(call);
    synchronized (this) {
      if (future == null || call.interrupted) {
        return false;
      }
      call.interrupted = true;
    }
    if (future.cancel(false)) {
      finish(call, Outcome.INTERRUPTED);
    }
    return true;
  }

  private void finish(Call call, Outcome outcome) {
    call.outcome = outcome;
    onReturn.accept(call);
    if (pending.remove(call) == null) {
      onFailure.accept(new AssertionError(call + " has two outcomes"));
    }
  }
}
