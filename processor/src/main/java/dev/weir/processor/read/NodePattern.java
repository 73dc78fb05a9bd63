package dev.weir.processor.read;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node or a slice of nodes as written, such as {@code lane[i][0..n-1]}. */
record NodePattern(String name, List<Index> indices, Site site) {
  /** One pair of square brackets; {@code last} is present in a slice. */
  record Index(Expression first, @Nullable Expression last) {}

  boolean isSlice() {
    return indices.stream().anyMatch(index -> index.last() != null);
  }
}
