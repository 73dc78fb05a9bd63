package dev.weir.spi;

import dev.weir.runtime.step.Code;
import org.jspecify.annotations.Nullable;

/** A call of the user's code. */
@FunctionalInterface
public interface Invocation extends Code {
  /**
   * Calls it.
   *
   * @param arguments a function's items, or a component and its ports
   * @return a function's result
   * @throws Throwable whatever the code throws
   */
  @Override
  @Nullable Object invoke(Object[] arguments) throws Throwable;
}
