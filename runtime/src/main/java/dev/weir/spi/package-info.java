/**
 * What generated connectors call. <b>Only generated code may use this package</b>: it changes
 * between releases, and {@link dev.weir.spi.Version} guards against a mismatch.
 */
@NullMarked
package dev.weir.spi;

import org.jspecify.annotations.NullMarked;
