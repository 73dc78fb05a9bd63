/**
 * Cuts a graph into synchronous regions, and works out each region's steps. It knows channels only
 * by their automata.
 */
@NullMarked
package dev.weir.planner.plan;

import org.jspecify.annotations.NullMarked;
