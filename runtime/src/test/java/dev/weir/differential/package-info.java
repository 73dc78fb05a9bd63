/**
 * Checks generated connectors against an interpreter that knows only the rules of their meaning.
 *
 * <p>{@code RandomCircuits} makes connectors, {@code Batch} compiles them, and {@code Driver} runs
 * threads on them and records a history. {@code Explainer} then searches for a run of {@code
 * Reference} that gives the same history. Stages run on their own threads, and time moves on a
 * manual clock. Nothing here uses the planner, or knows about regions.
 */
package dev.weir.differential;
