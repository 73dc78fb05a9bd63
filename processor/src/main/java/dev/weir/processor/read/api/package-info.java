/**
 * Collects what a generated class must offer and call, and checks that it can have and name it all.
 */
@NullMarked
package dev.weir.processor.read.api;

import org.jspecify.annotations.NullMarked;
