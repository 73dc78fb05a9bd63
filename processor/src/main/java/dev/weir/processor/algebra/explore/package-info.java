/** The meaning of a term: explores its states into a transition system, within a budget. */
@NullMarked
package dev.weir.processor.algebra.explore;

import org.jspecify.annotations.NullMarked;
