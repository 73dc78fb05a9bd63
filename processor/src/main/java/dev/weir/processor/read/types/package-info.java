/**
 * Infers the type variables of parts and functions, and checks that every item fits wherever it can
 * arrive.
 */
@NullMarked
package dev.weir.processor.read.types;

import org.jspecify.annotations.NullMarked;
