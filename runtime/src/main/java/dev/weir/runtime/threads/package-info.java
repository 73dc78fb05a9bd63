/** How threads wait, and the helpers that all connectors share. It knows nothing of connectors. */
@NullMarked
package dev.weir.runtime.threads;

import org.jspecify.annotations.NullMarked;
