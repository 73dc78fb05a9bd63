package dev.weir.runtime.step;

import org.jspecify.annotations.Nullable;

/** A function, a stage's method or a component's body, bound to what the builder was given. */
public interface Code {
  /** Calls it. */
  @Nullable Object invoke(Object[] arguments) throws Throwable;
}
