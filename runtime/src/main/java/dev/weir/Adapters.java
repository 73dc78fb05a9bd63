package dev.weir;

import static java.util.Objects.requireNonNullElse;

import dev.weir.runtime.threads.Adaptable;
import dev.weir.runtime.threads.Helpers;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** What the adapters ask of a port that may be Weir's or the user's own. */
final class Adapters {
  private Adapters() {}

  /** Calls a listener when the port is over, if the port can tell that without an operation. */
  static void whenOver(Object port, Consumer<Throwable> listener) {
    if (port instanceof Adaptable own) {
      own.whenOver(listener);
    }
  }

  /** Makes calls of a port now if they won't wait, and otherwise leaves them to a helper. */
  static void withoutWaiting(Object port, Runnable calls) {
    if (port instanceof Adaptable own && own.isPrompt()) {
      calls.run();
    } else {
      Helpers.execute(calls);
    }
  }

  /** Returns the result of a port's complete future, or throws what a blocking call would have. */
  static <V> V outcome(CompletableFuture<V> done) throws Throwable {
    try {
      return done.join();
    } catch (CompletionException e) {
      throw requireNonNullElse(e.getCause(), e);
    }
  }
}
