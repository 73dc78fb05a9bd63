/**
 * Races on generated connectors. Lincheck goes through the interleavings of small scenarios, and
 * jcstress runs others on real cores, where stores and loads get reordered. {@code mvn verify} runs
 * both briefly, and {@code -Pstress} at length. A jcstress test can't inherit its actors, so tests
 * that differ only in their connector repeat them.
 */
package dev.weir.stress;
