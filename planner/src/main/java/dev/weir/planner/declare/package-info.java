/**
 * Parses the text in annotations into definitions, and collects what is wrong with it. Nothing here
 * knows the compiler, so {@code build()} reads a declaration by the same rules as javac.
 */
@NullMarked
package dev.weir.planner.declare;

import org.jspecify.annotations.NullMarked;
