/**
 * Generates the Java class of a connector from its API and the plans of its sizes. {@link
 * dev.weir.processor.emit.ConnectorGenerator} is the entry.
 */
@NullMarked
package dev.weir.processor.emit;

import org.jspecify.annotations.NullMarked;
