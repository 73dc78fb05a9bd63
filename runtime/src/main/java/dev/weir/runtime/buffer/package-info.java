/** The kinds of buffer that lie between regions. */
@NullMarked
package dev.weir.runtime.buffer;

import org.jspecify.annotations.NullMarked;
