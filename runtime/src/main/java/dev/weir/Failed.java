package dev.weir;

/**
 * An item for which a stage's method threw.
 *
 * @param <X> the type of the item
 * @param item what the method was called with
 * @param cause what it threw
 */
public record Failed<X>(X item, Exception cause) {}
