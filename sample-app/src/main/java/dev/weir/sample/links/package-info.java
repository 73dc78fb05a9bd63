/**
 * A link checker. {@code Crawl} is its whole protocol; the other classes know nothing of threads.
 */
@NullMarked
package dev.weir.sample.links;

import org.jspecify.annotations.NullMarked;
