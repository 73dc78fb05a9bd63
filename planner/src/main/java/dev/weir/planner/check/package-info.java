/**
 * The check for livelocks, which {@code build()} needs as well as javac. The other checks are in
 * the processor.
 */
@NullMarked
package dev.weir.planner.check;

import org.jspecify.annotations.NullMarked;
