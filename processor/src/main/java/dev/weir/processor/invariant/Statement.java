package dev.weir.processor.invariant;

import dev.weir.planner.graph.Place;

/**
 * A claim, and where it is made.
 *
 * @param values the size and the claim's indices, as in {@code n = 3, i = 0}
 */
public record Statement(Claim claim, String values, Place place) {}
