/**
 * The compiler's view of the source: its annotations, methods and types, and the way to print a
 * message on them.
 */
@NullMarked
package dev.weir.processor.read.source;

import org.jspecify.annotations.NullMarked;
