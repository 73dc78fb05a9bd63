/** The annotation processor, which runs the compiler's stages on each connector. */
@NullMarked
package dev.weir.processor;

import org.jspecify.annotations.NullMarked;
