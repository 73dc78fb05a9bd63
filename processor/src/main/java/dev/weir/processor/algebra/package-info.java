/**
 * A process algebra with multi-actions: the data-free, untimed part of mCRL2.
 *
 * <p>{@link dev.weir.processor.algebra.Parser} reads terms, {@link
 * dev.weir.processor.algebra.Explorer} turns them into transition systems, and the other public
 * classes compare, split and print these. Everything here is a pure function of its arguments.
 * {@code docs/theory.md} maps the definitions to the code.
 */
@NullMarked
package dev.weir.processor.algebra;

import org.jspecify.annotations.NullMarked;
