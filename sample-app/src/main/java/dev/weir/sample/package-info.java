/** Programs built on Weir, each a command of {@link dev.weir.sample.Main}. */
@NullMarked
package dev.weir.sample;

import org.jspecify.annotations.NullMarked;
