/**
 * Expands definitions into one flat graph for each size, and finds what is wrong with that graph.
 *
 * <p>The {@code @Use}s under a connector unfold into a tree of usages, which all its sizes share.
 * The flattener expands that tree for one size. Types are the compiler's business: here an item
 * only goes from one numbered terminal to another.
 */
@NullMarked
package dev.weir.planner.expand;

import org.jspecify.annotations.NullMarked;
