/** The process algebra's command line: {@code java -jar weir-processor-VERSION.jar COMMAND}. */
@NullMarked
package dev.weir.processor.cli;

import org.jspecify.annotations.NullMarked;
