/**
 * Finds a step in a region's shape, and chooses among steps. It takes no lock, and knows gates only
 * by their numbers.
 */
@NullMarked
package dev.weir.runtime.search;

import org.jspecify.annotations.NullMarked;
