/**
 * Describes a running connector: counts, text and a picture. It takes no lock, so a step that is
 * stuck can't hold it up.
 */
@NullMarked
package dev.weir.runtime.snapshot;

import org.jspecify.annotations.NullMarked;
