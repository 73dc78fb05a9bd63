/**
 * The behavioural checks that javac runs: ports that can never fire, deadlocks and livelocks.
 *
 * <p>They read a plan as a Petri net. Each check first tries an argument about the net's structure,
 * which needs no list of steps or states and holds however long the fifos are. Only where that
 * decides nothing does it search the states, leaving out the orders of independent steps. Nothing
 * is reported without a proof or a run that shows it.
 */
@NullMarked
package dev.weir.processor.check;

import org.jspecify.annotations.NullMarked;
