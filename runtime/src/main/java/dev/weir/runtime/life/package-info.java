/** A connector's life: assembly, its own threads, the end of the stream, and closing. */
@NullMarked
package dev.weir.runtime.life;

import org.jspecify.annotations.NullMarked;
