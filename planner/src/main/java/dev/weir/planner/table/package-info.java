/**
 * A plan as data, and as the text that generated code holds. It is all that the runtime needs of
 * this module for a size that javac compiled.
 */
@NullMarked
package dev.weir.planner.table;

import org.jspecify.annotations.NullMarked;
