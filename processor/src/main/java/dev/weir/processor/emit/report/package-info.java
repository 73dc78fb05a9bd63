/** Describes a connector for people and other tools: in Graphviz, Markdown, Mermaid and mCRL2. */
@NullMarked
package dev.weir.processor.emit.report;

import org.jspecify.annotations.NullMarked;
