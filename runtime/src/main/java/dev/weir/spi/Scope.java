package dev.weir.spi;

/** The builder's settings, as one use of a part sees them. */
public interface Scope {
  /**
   * Returns what the builder was given for this use's indices.
   *
   * @param <V> the type that the builder's method takes
   * @param setting the builder's method
   * @return the value
   * @throws IllegalStateException if it was not given
   */
  @SuppressWarnings("TypeParameterUnusedInFormals") // The generated builder has checked the type.
  <V> V get(String setting);
}
