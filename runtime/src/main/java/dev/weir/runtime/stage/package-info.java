/**
 * A stage: a buffer whose own threads call a method for each item. Each item becomes a job, which
 * the accepting end adds to the intake, a worker runs, and the giving end takes from the outflow.
 */
@NullMarked
package dev.weir.runtime.stage;

import org.jspecify.annotations.NullMarked;
