package dev.weir.planner.table;

/**
 * A move is enabled only if its choice is the one that is picked for an item.
 *
 * <p>A filter picks 1 for true and 0 for false. A partition picks its result modulo the number of
 * choices. With no site, the item is the oldest of a stage, which picks 0 for a result and 1 for an
 * error.
 *
 * @param site the function that picks, or {@link Effect#NONE}
 */
public record Guard(int site, Value item, int choice, int choices) {}
