package dev.weir.runtime.threads;

import java.util.function.Consumer;

/** What Weir's own ports offer the adapters to {@code Flow}, beyond what any port does. */
public interface Adaptable {
  /**
   * Calls a listener once the port is over, though no operation is pending. It gets what an
   * operation would throw, and runs as a future's callback does.
   */
  void whenOver(Consumer<Throwable> listener);

  /** Tells whether the present thread may call the port now, and would wait for no function. */
  boolean isPrompt();

  /** Tells whether the port is over only because its connector was closed, with items inside. */
  boolean isCutShort();

  /** Reports an item that has left its sender and can reach nobody. */
  void lose(Object item);
}
