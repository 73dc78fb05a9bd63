/**
 * The standard connectors. Each is declared with Weir's own annotations.
 *
 * <p>Build one through its generated class, as in {@code
 * WeirBroadcast.<String>builder().n(4).build()}, or copy it into a connector of your own with
 * {@link dev.weir.annotations.Use}. A builder takes sizes from 1 to 32; {@code @Use} takes any.
 */
@NullMarked
package dev.weir.connectors;

import org.jspecify.annotations.NullMarked;
