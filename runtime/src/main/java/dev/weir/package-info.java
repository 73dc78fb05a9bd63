/**
 * The ports through which threads use a connector, and its lifecycle.
 *
 * <p>Threads only {@linkplain dev.weir.WritePort#write write} and {@linkplain
 * dev.weir.TakePort#take take}. The connector decides when each operation completes.
 */
@NullMarked
package dev.weir;

import org.jspecify.annotations.NullMarked;
