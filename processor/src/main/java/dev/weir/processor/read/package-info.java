/**
 * Reads annotations into flat graphs, and finds every error of usage and of item types.
 *
 * <p>The parsers turn each interface or class into a definition, once. The {@code @Use}s under a
 * connector unfold into a tree of usages, which all its sizes share. The flattener expands that
 * tree for each size, and the validators check the graphs that result. {@link
 * dev.weir.processor.read.ConnectorReader} runs these in order.
 */
@NullMarked
package dev.weir.processor.read;

import org.jspecify.annotations.NullMarked;
