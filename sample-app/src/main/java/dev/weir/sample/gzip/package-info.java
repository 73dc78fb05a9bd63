/** A parallel gzip: three kinds of component, and the connector that joins them. */
@NullMarked
package dev.weir.sample.gzip;

import org.jspecify.annotations.NullMarked;
