/**
 * Reads annotations into flat graphs, and finds every error of usage and of item types.
 *
 * <p>{@link dev.weir.processor.read.ConnectorReader} runs the steps in order: {@code parse} makes a
 * definition of each interface or class, the planner expands it for each size, {@code types} checks
 * the items, and {@code api} collects what generated code must offer. All of them see the compiler
 * through {@code source}.
 */
@NullMarked
package dev.weir.processor.read;

import org.jspecify.annotations.NullMarked;
