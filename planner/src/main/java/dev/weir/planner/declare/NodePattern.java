package dev.weir.planner.declare;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node or a slice of nodes as written, such as {@code lane[i][0..n-1]}. */
public record NodePattern(String name, List<Index> indices, Site site) {
  /** One pair of square brackets; {@code last} is present in a slice. */
  public record Index(Expression first, @Nullable Expression last) {}

  public boolean isSlice() {
    for (Index index : indices) {
      if (index.last() != null) {
        return true;
      }
    }
    return false;
  }
}
