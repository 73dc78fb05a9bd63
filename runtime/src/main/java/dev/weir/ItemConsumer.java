package dev.weir;

/**
 * An action on an item that may block, and may throw a checked exception.
 *
 * @param <T> the type of the items
 * @param <E> the checked exception
 */
@FunctionalInterface
public interface ItemConsumer<T, E extends Exception> extends ItemAction<T> {
  /**
   * Acts on an item.
   *
   * @param item the item
   * @throws E if the action fails
   * @throws InterruptedException if the thread is interrupted
   */
  @Override
  void accept(T item) throws E, InterruptedException;
}
