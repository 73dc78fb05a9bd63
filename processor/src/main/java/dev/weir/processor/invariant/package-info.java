/**
 * Decides the claims of {@code @Invariant}.
 *
 * <p>How often each node and each move has happened obeys linear constraints: the state equation. A
 * claim is proved if its opposite has no solution among them, which costs the same at any capacity.
 * The arithmetic is exact. For any other claim a search looks for a run that breaks it, and proves
 * it if the states run out first.
 */
@NullMarked
package dev.weir.processor.invariant;

import org.jspecify.annotations.NullMarked;
