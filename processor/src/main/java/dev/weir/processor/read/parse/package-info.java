/**
 * Makes a definition of each connector's interface and each component's class, and checks their
 * Java declarations. The planner's parsers read the text in the annotations.
 */
@NullMarked
package dev.weir.processor.read.parse;

import org.jspecify.annotations.NullMarked;
