/** Transition systems: their text, and whether and how two of them differ. */
@NullMarked
package dev.weir.processor.algebra.lts;

import org.jspecify.annotations.NullMarked;
