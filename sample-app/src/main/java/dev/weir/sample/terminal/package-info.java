/** What the sample commands show on a terminal. */
@NullMarked
package dev.weir.sample.terminal;

import org.jspecify.annotations.NullMarked;
