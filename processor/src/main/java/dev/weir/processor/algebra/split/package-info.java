/** Finds the synchronous regions of a process, and splits it along a set of actions. */
@NullMarked
package dev.weir.processor.algebra.split;

import org.jspecify.annotations.NullMarked;
