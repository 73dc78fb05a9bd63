/**
 * The standard connectors. Each is declared with Weir's own annotations.
 *
 * <p>Build one through its generated class, as in {@code
 * WeirBroadcast.<String>builder().n(4).build()}, or copy it into a connector of your own with
 * {@link dev.weir.annotations.Use}. Each takes any size from 1 up.
 */
@NullMarked
package dev.weir.connectors;

import org.jspecify.annotations.NullMarked;
