/**
 * A connector as immutable records: ports, channels and components on named nodes, each with its
 * place in the source. Parts are already copied in, and families expanded.
 */
@NullMarked
package dev.weir.planner.graph;

import org.jspecify.annotations.NullMarked;
