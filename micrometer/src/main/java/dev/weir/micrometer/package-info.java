/** Shows a running connector's snapshots as Micrometer meters. */
@NullMarked
package dev.weir.micrometer;

import org.jspecify.annotations.NullMarked;
