package dev.weir.soak;

/**
 * An item, or one of the results that come of it.
 *
 * @param part which result it is, from 1; 0 for the item itself. In a loop, how often it has run
 */
record Piece(int id, int part) {}
