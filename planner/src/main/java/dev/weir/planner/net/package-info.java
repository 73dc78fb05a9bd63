/**
 * A plan as a Petri net ({@link dev.weir.planner.net.Net}) whose transitions are the regions'
 * steps, and the means to find those steps and to search its states. Every check builds on it.
 */
@NullMarked
package dev.weir.planner.net;

import org.jspecify.annotations.NullMarked;
