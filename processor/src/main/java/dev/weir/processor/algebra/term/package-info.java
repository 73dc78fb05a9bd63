/**
 * The terms of a process algebra with multi-actions, and their text: the data-free, untimed part of
 * mCRL2. The other packages of the algebra stand on this one. All of them hold pure functions, and
 * {@code docs/theory.md} maps the definitions to the code.
 */
@NullMarked
package dev.weir.processor.algebra.term;

import org.jspecify.annotations.NullMarked;
