package dev.weir.spi;

/** Finds the user's code behind a number in a {@link Blueprint}. */
@FunctionalInterface
public interface Binder {
  /**
   * Binds one use of a filter, transform, initial value or component body.
   *
   * @param function its number
   * @param scope the builder's settings for this use
   * @return how to call it
   */
  Invocation bind(int function, Scope scope);
}
