/**
 * A connector's declaration as text in its generated class, and the planning of any of its sizes
 * from that text. It is loaded only when {@code build()} meets a size that javac has not compiled.
 */
@NullMarked
package dev.weir.planner.family;

import org.jspecify.annotations.NullMarked;
