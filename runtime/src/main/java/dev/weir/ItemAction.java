package dev.weir;

/**
 * An action on an item that may throw anything. It is what a Kotlin lambda becomes; in Java, use
 * {@link ItemConsumer}, which keeps the type of the exception.
 *
 * @param <T> the type of the items
 */
@FunctionalInterface
public interface ItemAction<T> {
  /**
   * Acts on an item.
   *
   * @param item the item
   * @throws Exception if the action fails
   */
  void accept(T item) throws Exception;
}
