package dev.weir.spi;

import org.jspecify.annotations.Nullable;

/** A call of the user's code. */
@FunctionalInterface
public interface Invocation {
  /**
   * Calls it.
   *
   * @param arguments a function's items, or a component and its ports
   * @return a function's result
   * @throws Throwable whatever the code throws
   */
  @Nullable Object invoke(Object[] arguments) throws Throwable;
}
