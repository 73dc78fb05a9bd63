package dev.weir.runtime.step;

import org.jspecify.annotations.Nullable;

/** A function, a stage's method or a component's body, bound to what the builder was given. */
public interface Code {

  /**
   * Runs the code.
   *
   * @param arguments its arguments, in order
   * @return its result, or null if it has none
   * @throws Throwable whatever the code throws
   */
  @Nullable Object invoke(Object[] arguments) throws Throwable;
}
